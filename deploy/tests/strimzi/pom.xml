<?xml version="1.0" encoding="UTF-8"?>
<!-- Names Strimzi's model and the generator that makes its CRDs from it. This is no module of the build. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.qgrid</groupId>
  <artifactId>qgrid-strimzi-definitions</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <properties>
    <strimzi.version>1.2.0</strimzi.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.strimzi</groupId>
      <artifactId>api</artifactId>
      <version>${strimzi.version}</version>
    </dependency>
    <dependency>
      <groupId>io.strimzi</groupId>
      <artifactId>crd-generator</artifactId>
      <version>${strimzi.version}</version>
    </dependency>
  </dependencies>
</project>
