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
      <artifactId>qgrid-harness</artifactId>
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

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
      <!-- The benchmark's driver is compiled and linted with the tests, and like them stays out of the jar. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <compileSourceRoots>
                <compileSourceRoot>${project.basedir}/src/test/java</compileSourceRoot>
                <compileSourceRoot>${project.basedir}/../bench/annealer/java</compileSourceRoot>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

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
    <!-- A native image, with GraalVM or Mandrel. -->
    <profile>
      <id>native</id>
      <properties>
        <quarkus.native.enabled>true</quarkus.native.enabled>
        <quarkus.package.jar.enabled>false</quarkus.package.jar.enabled>
        <quarkus.native.resources.includes>io/qgrid/annealer/libqgrid-annealer.so,io/qgrid/avro/*.avsc,linux/*/libzstd-jni-*.so</quarkus.native.resources.includes>
        <!-- The default, x86-64-v3, would not start on the CPUs that the baseline kernel is for. -->
        <quarkus.native.march>compatibility</quarkus.native.march>
        <!-- quarkus-avro registers every generated class that it finds in this index. -->
        <quarkus.index-dependency.messaging.group-id>io.qgrid</quarkus.index-dependency.messaging.group-id>
        <quarkus.index-dependency.messaging.artifact-id>qgrid-messaging</quarkus.index-dependency.messaging.artifact-id>
        <!-- Quarkus initialises classes while it builds. These hold clocks, threads, Avro's limits or the name of the CPU,
             or load a compression library. -->
        <quarkus.native.additional-build-args>--initialize-at-run-time=io.qgrid.solver.JobBudget,--initialize-at-run-time=io.qgrid.messaging.Origin,--initialize-at-run-time=io.qgrid.messaging.Wire,--initialize-at-run-time=org.apache.avro.SystemLimitException,--initialize-at-run-time=com.github.luben.zstd,--initialize-at-run-time=org.xerial.snappy</quarkus.native.additional-build-args>
      </properties>
      <dependencies>
        <dependency>
          <groupId>io.quarkus</groupId>
          <artifactId>quarkus-avro</artifactId>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
