package io.qgrid.harness;

import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Replicas;
import io.qgrid.messaging.Topics;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.ClientCustomizer;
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

    /**
     * Hands the user's settings straight to the Kafka clients. As the framework's configuration they could be listed
     * and logged, a password of digits would become a number, and a key could steer the connector.
     */
    @Produces
    @Singleton
    ClientCustomizer<Map<String, Object>> clientSettings(Cluster cluster) {
        return (channel, channelConfig, client) -> {
            client.putAll(channel.equals(ResultChannel.NAME) ? cluster.producerSettings() : cluster.clientSettings());
            return client;
        };
    }

    @Produces
    @Singleton
    @Identifier(JobChannel.NAME)
    Map<String, Object> jobChannel(Service service) {
        String topics = service.solverNames().stream().map(Topics::jobs).collect(Collectors.joining(","));
        return Map.of(
                "topics",
                topics,
                "group.id",
                Topics.group(service.name()),
                "client.id",
                Replicas.clientId(service.name()));
    }
}
