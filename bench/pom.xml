<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sendwatch</groupId>
    <artifactId>sendwatch-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>sendwatch-bench</artifactId>
  <description>Reruns the papers' experiments. Not shipped.</description>

  <dependencies>
    <dependency>
      <groupId>io.sendwatch</groupId>
      <artifactId>sendwatch-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sendwatch</groupId>
      <artifactId>sendwatch-ingest</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sendwatch</groupId>
      <artifactId>sendwatch-ranking</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sendwatch</groupId>
      <artifactId>sendwatch-service</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>bench</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>io.sendwatch.bench.Bench</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
            </manifest>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
              <goal>list</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <!-- Written last by every build: bench/run compares the sources' age with it. -->
              <outputFile>${project.build.directory}/libraries.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
