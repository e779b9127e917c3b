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

  <artifactId>sendwatch-simulator</artifactId>
  <description>Seeded provider traffic with attacks, written as real log formats with its truth.</description>

  <dependencies>
    <dependency>
      <groupId>io.sendwatch</groupId>
      <artifactId>sendwatch-core</artifactId>
    </dependency>
  </dependencies>
</project>
