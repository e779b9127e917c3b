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

  <artifactId>sendwatch-procedures</artifactId>
  <description>The Neo4j plugin: thin sendwatch.* procedures over core.</description>

  <dependencies>
    <dependency>
      <groupId>io.sendwatch</groupId>
      <artifactId>sendwatch-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.sendwatch</groupId>
      <artifactId>sendwatch-cypher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.neo4j.test</groupId>
      <artifactId>neo4j-harness</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The jar for a server's plugins folder: the procedures with core inside. -->
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <outputFile>${project.build.directory}/sendwatch-plugin.jar</outputFile>
              <artifactSet>
                <includes>
                  <include>io.sendwatch:*</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>io.sendwatch:sendwatch-core</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
