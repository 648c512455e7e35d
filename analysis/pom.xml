<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.qgrid</groupId>
    <artifactId>qgrid</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qgrid-analysis</artifactId>
  <description>Runs the solvers in process: penalty advice and verification</description>

  <dependencies>
    <dependency>
      <groupId>io.qgrid</groupId>
      <artifactId>qgrid-core</artifactId>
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
    </dependency>
    <!-- The services' algorithms, without Quarkus. -->
    <dependency>
      <groupId>io.qgrid</groupId>
      <artifactId>qgrid-solver-classical</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>io.qgrid</groupId>
          <artifactId>qgrid-harness</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.qgrid</groupId>
      <artifactId>qgrid-solver-annealer</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>io.qgrid</groupId>
          <artifactId>qgrid-harness</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.qgrid</groupId>
      <artifactId>qgrid-solver-qaoa</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>io.qgrid</groupId>
          <artifactId>qgrid-harness</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
