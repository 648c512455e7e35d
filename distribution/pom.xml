<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.qgrid</groupId>
    <artifactId>qgrid</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qgrid-distribution</artifactId>
  <packaging>pom</packaging>
  <description>The archive that runs with only a Java runtime</description>

  <dependencies>
    <dependency>
      <groupId>io.qgrid</groupId>
      <artifactId>qgrid-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>bash</executable>
              <arguments>
                <argument>assemble</argument>
                <argument>qgrid-${project.version}</argument>
              </arguments>
              <environmentVariables>
                <JAVA_HOME>${java.home}</JAVA_HOME>
              </environmentVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
