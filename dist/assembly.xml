<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>../sendwatch</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../procedures/target/sendwatch-plugin.jar</source>
      <outputDirectory>plugin</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
    <file>
      <source>../spark/target/sendwatch-spark.jar</source>
      <outputDirectory>spark</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
  </files>

  <fileSets>
    <!-- As the service's build left them, since its manifest names these very files. -->
    <fileSet>
      <directory>../service/target</directory>
      <outputDirectory/>
      <includes>
        <include>sendwatch.jar</include>
        <include>lib/**</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>docs/**</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>etc</directory>
      <outputDirectory>etc</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>
</assembly>
