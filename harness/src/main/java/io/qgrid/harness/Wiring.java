package io.qgrid.harness;

import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Topics;
import io.smallrye.common.annotation.Identifier;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.stream.Collectors;

/** Connects the channels to the cluster that the environment names, and to this service's topics. */
@Singleton
public class Wiring {
    @Produces
    @Singleton
    Cluster cluster() {
        return Cluster.fromEnvironment();
    }

    /** Kept out of the framework's configuration, which can be listed and logged. */
    @Produces
    @Singleton
    @Identifier("default-kafka-broker")
    Map<String, Object> clientSettings(Cluster cluster) {
        return cluster.clientSettings();
    }

    @Produces
    @Singleton
    @Identifier(JobChannel.NAME)
    Map<String, Object> jobChannel(Service service) {
        String topics = service.solverNames().stream().map(Topics::jobs).collect(Collectors.joining(","));
        return Map.of("topics", topics, "group.id", Topics.group(service.name()));
    }
}
