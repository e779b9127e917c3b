<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sendwatch</groupId>
    <artifactId>sendwatch-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sendwatch-cypher</artifactId>
  <description>Numbered schema migrations, and the investigation queries.</description>

  <build>
    <resources>
      <resource>
        <directory>schema</directory>
        <targetPath>io/sendwatch/cypher/schema</targetPath>
      </resource>
      <resource>
        <directory>queries</directory>
        <targetPath>io/sendwatch/cypher/queries</targetPath>
      </resource>
    </resources>
  </build>
</project>
