<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.qgrid</groupId>
    <artifactId>qgrid</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qgrid-client</artifactId>
  <description>Reads experiments from a running aggregator, the topics or an archive</description>

  <properties>
    <argLine>-XX:TieredStopAtLevel=1</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.qgrid</groupId>
      <artifactId>qgrid-reporting</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.qgrid</groupId>
      <artifactId>qgrid-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.qgrid</groupId>
      <artifactId>qgrid-reporting</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
