package io.qgrid.client;

import io.qgrid.messaging.Cluster;
import io.qgrid.reporting.progress.DeadLetter;
import io.qgrid.reporting.progress.Notices;
import io.qgrid.reporting.progress.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Progress and output files of experiments, wherever their results are kept. Needs no framework. */
public interface Aggregator extends AutoCloseable {
    /** The names of the files in every output folder. */
    List<String> FILES = List.of("results.csv", "summary.csv", "results.parquet", "report.html", "run.avro");

    /** The plain-text tables for a terminal, which {@link #write} also makes. */
    String TABLES = "tables.txt";

    /** The answer of a tuning, which only its output folder has. */
    String TUNING = "tuning.json";

    /** A running service. Each call throws GridException at once where it is unreachable or refuses. */
    static Aggregator at(URI url, @Nullable String token) {
        return new RemoteAggregator(url, token);
    }

    /** Reads the topics into a database under {@code scratch}, and catches up on each call. It writes no message. */
    static Aggregator following(Cluster cluster, Path scratch) {
        return LocalAggregator.following(cluster, scratch);
    }

    /** Reads an archive into a database under {@code scratch}. Throws InputException where it is not sound. */
    static Aggregator ofArchive(Path runAvro, Path scratch) {
        return LocalAggregator.ofArchive(runAvro, scratch);
    }

    /** Holds an experiment's messages, in the order of an archive, in a database under {@code scratch}. */
    static Aggregator of(List<SpecificRecord> messages, Path scratch) {
        return LocalAggregator.of(messages, scratch);
    }

    /** Oldest first. */
    List<Progress> experiments();

    Optional<Progress> progress(String experimentId);

    /** The names of the files in an experiment's output folder. */
    default List<String> files(String experimentId) {
        return progress(experimentId).filter(Progress::tuning).isPresent()
                ? Stream.concat(Stream.of(TUNING), FILES.stream()).toList()
                : FILES;
    }

    /** Live replicas of the services that its experiments need, where a running service knows them. */
    default Optional<Map<String, Integer>> replicas() {
        return Optional.empty();
    }

    /** See {@link Notices}. A running service gives those that have held for some seconds. */
    List<String> notices();

    /** The first 10,000 records that could not be used, each once. */
    List<DeadLetter> deadLetters();

    /**
     * Writes one of {@link #files}, or {@link #TABLES}, and leaves {@code out} open.
     *
     * @throws IOException unless the whole file was written
     */
    void write(String experimentId, String file, OutputStream out) throws IOException;

    @Override
    void close();
}
