<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.qgrid</groupId>
    <artifactId>qgrid</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qgrid-solver-annealer</artifactId>
  <description>Annealing on a native SIMD kernel</description>

  <properties>
    <kernel.mode>strict</kernel.mode>
  </properties>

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
  </dependencies>

  <profiles>
    <profile>
      <id>kernel</id>
      <activation>
        <os>
          <family>unix</family>
        </os>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>compile-kernel</id>
                <phase>compile</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>sh</executable>
                  <arguments>
                    <argument>${project.basedir}/src/main/c/build.sh</argument>
                    <argument>${java.home}</argument>
                    <argument>${project.build.directory}/kernel</argument>
                    <argument>${project.build.outputDirectory}/io/qgrid/annealer/libqgrid-annealer.so</argument>
                    <argument>${kernel.mode}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- A newer compiler's new warning should not keep a user from running. -->
    <profile>
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <kernel.mode>lenient</kernel.mode>
      </properties>
    </profile>
  </profiles>
</project>
