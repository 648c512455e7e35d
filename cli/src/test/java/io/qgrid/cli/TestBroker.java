package io.qgrid.cli;

import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports.Binding;
import io.qgrid.broker.EmbeddedBroker;
import io.qgrid.broker.Ports;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.utility.DockerImageName;

/**
 * The real broker that the cluster tests run against: Testcontainers' Kafka where a local engine has the image, and the
 * embedded one elsewhere. Nothing is pulled.
 */
record TestBroker(String servers, Runnable stop) implements AutoCloseable {
    private static final String IMAGE = System.getenv().getOrDefault("QGRID_KAFKA_IMAGE", "apache/kafka:4.1.2");

    static TestBroker start(Path folder) {
        Optional<String> obstacle = obstacle();
        if (obstacle.isPresent()) {
            EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
            System.out.println("Broker: embedded Kafka, because " + obstacle.get());
            return new TestBroker(broker.servers(), broker::close);
        }
        PortBinding loopback =
                new PortBinding(Binding.bindIpAndPort(Ports.LOOPBACK, Ports.free()), ExposedPort.tcp(9092));
        KafkaContainer container = new KafkaContainer(
                        DockerImageName.parse(IMAGE).asCompatibleSubstituteFor("apache/kafka"))
                .withImagePullPolicy(image -> false)
                .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
                .withCreateContainerCmdModifier(create -> create.getHostConfig().withPortBindings(loopback))
                .withStartupTimeout(Duration.ofMinutes(3));
        container.start();
        System.out.println("Broker: Testcontainers, " + IMAGE);
        return new TestBroker(container.getBootstrapServers(), container::stop);
    }

    /** Why no container can run. */
    private static Optional<String> obstacle() {
        // Otherwise the first call to the engine pulls the reaper's image. The pom sets it; an IDE may not.
        if (!Boolean.parseBoolean(System.getenv("TESTCONTAINERS_RYUK_DISABLED"))) {
            return Optional.of("TESTCONTAINERS_RYUK_DISABLED is not true");
        }
        DockerClientFactory engine = DockerClientFactory.instance();
        if (!engine.isDockerAvailable()) {
            return Optional.of("no container engine answers");
        }
        try {
            engine.client().inspectImageCmd(IMAGE).exec();
            return Optional.empty();
        } catch (NotFoundException e) {
            return Optional.of("the engine does not have the image " + IMAGE);
        }
    }

    @Override
    public void close() {
        stop.run();
    }
}
