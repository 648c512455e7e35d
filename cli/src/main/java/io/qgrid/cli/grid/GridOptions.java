package io.qgrid.cli.grid;

import io.qgrid.client.Aggregator;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.producer.ExperimentFile;
import io.qgrid.reporting.progress.Progress;
import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Names a grid that is running already. */
public final class GridOptions {
    /** Where an aggregator in this process keeps its database. */
    public static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description =
                    "A running grid's Kafka. 'qgrid up' listens at 127.0.0.1:9092, which is the default wherever a running grid is needed.")
    private @Nullable String servers;

    @Option(names = "--kafka-config", paramLabel = "FILE", description = "Kafka client properties, for TLS and SASL.")
    private @Nullable Path kafkaConfig;

    @Option(
            names = "--aggregator",
            paramLabel = "URL",
            description = "The grid's aggregator; QGRID_TOKEN holds its token. Without it, the topics are read here.")
    private @Nullable String aggregator;

    public boolean isGiven() {
        return namesKafka() || aggregator != null;
    }

    /** Commands that only read need no Kafka when they are given an aggregator. */
    boolean needsKafkaToRead() {
        return namesKafka() || aggregator == null;
    }

    @Nullable
    String dashboard() {
        return aggregator;
    }

    public Cluster cluster() {
        return Cluster.of(servers, kafkaConfig);
    }

    Aggregator aggregator() {
        if (aggregator == null) {
            return Aggregator.following(cluster(), TEMPORARY);
        }
        try {
            return aggregatorAt(new URI(aggregator));
        } catch (URISyntaxException e) {
            throw new InputException(
                    "--aggregator", InputException.quote(aggregator) + " is no address such as http://127.0.0.1:8080");
        }
    }

    static Aggregator aggregatorAt(URI url) {
        return Aggregator.at(url, System.getenv("QGRID_TOKEN"));
    }

    /** Finds an experiment by its id, its name or its file. */
    static Progress find(Aggregator aggregator, String experiment) {
        List<Progress> all = aggregator.experiments();
        List<Progress> found = all.stream()
                .filter(p -> p.id().equals(experiment) || p.name().equals(experiment))
                .toList();
        if (found.isEmpty() && new File(experiment).isFile()) {
            String id = ExperimentFile.read(Path.of(experiment)).id();
            found = all.stream().filter(p -> p.id().equals(id)).toList();
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        throw new InputException(
                found.isEmpty()
                        ? "the grid has no experiment " + InputException.quote(experiment)
                                + "; 'qgrid status' lists those it has"
                        : "several experiments are called " + InputException.quote(experiment) + "; give one's id: "
                                + found.stream().map(Progress::id).collect(Collectors.joining(", ")));
    }

    private boolean namesKafka() {
        return servers != null || kafkaConfig != null;
    }
}
