# Every image, one target each. deploy/build-images builds them all, from the repository's root.
#
# The Java code is built in here too, because the annealer's kernel and OR-Tools' library belong to the platform that
# builds them. JAVA_IMAGE and NATIVE_IMAGE need a shell, and a glibc as new as MAVEN_IMAGE's.
ARG MAVEN_IMAGE=docker.io/library/maven:3.9-eclipse-temurin-17-noble
ARG JAVA_IMAGE=docker.io/library/eclipse-temurin:17-jre-noble
ARG PYTHON_IMAGE=docker.io/library/python:3.12-slim
ARG MANDREL_IMAGE=quay.io/quarkus/ubi9-quarkus-mandrel-builder-image:jdk-25
ARG NATIVE_IMAGE=docker.io/library/ubuntu:24.04

FROM ${MAVEN_IMAGE} AS build
RUN command -v cc || { apt-get update && apt-get install -y --no-install-recommends gcc libc6-dev; }
WORKDIR /source
COPY . .
ARG MAVEN_FLAGS=
RUN --mount=type=cache,target=/root/.m2/repository \
    mvn -B --no-transfer-progress ${MAVEN_FLAGS} -Dquick -DskipTests package \
      -pl producer,aggregator,solver-classical,solver-annealer,solver-qaoa -am

FROM ${JAVA_IMAGE} AS java
RUN mkdir /data && chown 10001:0 /data && chmod 775 /data
USER 10001:10001
WORKDIR /data
# Libraries are unpacked into the temporary folder. A killed JVM leaves them there, so each start empties it.
# QGRID_JAVA_OPTS comes after the image's own options, and so overrides them.
ENTRYPOINT ["sh", "-fc", "rm -rf /tmp/java && mkdir /tmp/java && exec java -Djava.io.tmpdir=/tmp/java -XX:-UsePerfData --enable-native-access=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED $JVM_OPTIONS $QGRID_JAVA_OPTS $JVM_MAIN \"$@\"", "java"]

FROM java AS producer
ENV JVM_OPTIONS="-XX:+UseSerialGC -XX:MaxRAMPercentage=70 -Dslf4j.internal.verbosity=ERROR"
ENV JVM_MAIN="-cp /app/*:/app/lib/* io.qgrid.producer.ProducerMain"
COPY --from=build /source/producer/target/lib /app/lib
COPY --from=build /source/producer/target/qgrid-producer-*.jar /app/

FROM java AS service
ENV JVM_MAIN="-jar /app/quarkus-run.jar"
ENV QGRID_DATA_DIR=/data QUARKUS_HTTP_HOST=0.0.0.0 QUARKUS_HTTP_PORT=8080
EXPOSE 8080

# DuckDB takes up to 384 MB beside the heap.
FROM service AS aggregator
ENV JVM_OPTIONS="-XX:+UseSerialGC -XX:MaxRAMPercentage=32"
COPY --from=build /source/aggregator/target/quarkus-app /app

# OR-Tools works outside the heap.
FROM service AS classical
ENV JVM_OPTIONS="-XX:+UseSerialGC -XX:MaxRAMPercentage=35"
COPY --from=build /source/solver-classical/target/quarkus-app /app

# The kernel works outside the heap.
FROM service AS annealer
ENV JVM_OPTIONS="-XX:+UseSerialGC -XX:MaxRAMPercentage=50"
COPY --from=build /source/solver-annealer/target/quarkus-app /app

# The state vector is on the heap, whose size therefore sets the qubit limit.
FROM service AS qaoa
ENV JVM_OPTIONS="--add-modules jdk.incubator.vector @/app/heap.options -XX:MaxRAMPercentage=75"
RUN java --add-modules jdk.incubator.vector -XX:-UsePerfData -version
COPY --from=build /source/solver-qaoa/target/quarkus-app /app

FROM ${PYTHON_IMAGE} AS python-build
# The worker's schemas are a link to the first folder.
COPY messaging/src/main/avro /source/messaging/src/main/avro
COPY solver-python /source/solver-python
ARG PYTHON_PACKAGES=
RUN python3 -m venv /app && /app/bin/pip install --no-cache-dir "/source/solver-python[ocean,qiskit]" ${PYTHON_PACKAGES}

FROM ${PYTHON_IMAGE} AS python
RUN mkdir /data && chown 10001:0 /data && chmod 775 /data
COPY --from=python-build /app /app
USER 10001:10001
WORKDIR /data
ENV HOME=/tmp QGRID_DATA_DIR=/data QGRID_HEALTH_ADDRESS=0.0.0.0:8080
EXPOSE 8080
# Fails on a base that lacks a library which the packages load, such as libstdc++.
RUN /app/bin/qgrid-worker ocean --check
ENTRYPOINT ["/app/bin/qgrid-worker"]

FROM build AS native-sources
ARG MAVEN_FLAGS=
RUN --mount=type=cache,target=/root/.m2/repository \
    mvn -B --no-transfer-progress ${MAVEN_FLAGS} -Dquick -DskipTests package \
      -Pnative -Dquarkus.native.sources-only=true -pl solver-annealer -am

FROM ${MANDREL_IMAGE} AS native-build
USER 0
WORKDIR /build
COPY --from=native-sources /source/solver-annealer/target/native-sources .
RUN native-image $(cat native-image.args) && mv ./*-runner annealer

FROM ${NATIVE_IMAGE} AS annealer-native
RUN mkdir /data && chown 10001:0 /data && chmod 775 /data
COPY --from=native-build /build/annealer /app/annealer
USER 10001:10001
WORKDIR /data
ENV QGRID_DATA_DIR=/data QUARKUS_HTTP_HOST=0.0.0.0 QUARKUS_HTTP_PORT=8080
EXPOSE 8080
ENTRYPOINT ["/app/annealer", "-XX:MaximumHeapSizePercent=50"]
