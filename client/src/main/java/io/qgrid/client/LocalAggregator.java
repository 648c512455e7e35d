package io.qgrid.client;

import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.GridState;
import io.qgrid.messaging.Topics;
import io.qgrid.reporting.archive.ArchiveReader;
import io.qgrid.reporting.database.ScratchFolder;
import io.qgrid.reporting.output.OutputFile;
import io.qgrid.reporting.progress.DeadLetter;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.progress.Notices;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.store.TopicReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** A store in this process, in a folder of its own that goes when it is closed or the process is interrupted. */
final class LocalAggregator implements Aggregator {
    private static final int MAX_DEAD_LETTERS = 10_000;

    private final ScratchFolder folder;
    private final Store store;
    private @Nullable Cluster cluster;
    private @Nullable TopicReader reader;

    private LocalAggregator(Path scratch) {
        folder = ScratchFolder.under(scratch);
        Runtime.getRuntime().addShutdownHook(new Thread(folder::close));
        store = Store.open(folder.path(), "scratch");
    }

    static Aggregator following(Cluster cluster, Path scratch) {
        Topics.ensure(cluster, List.of());
        return create(scratch, local -> {
            local.cluster = cluster;
            local.reader = new TopicReader(cluster, local.store, letter -> {});
        });
    }

    static Aggregator ofArchive(Path runAvro, Path scratch) {
        return create(scratch, local -> {
            ArchiveReader.read(runAvro, entry -> {
                InputException.at(runAvro + ": the archive is damaged", () -> local.store.add(entry));
                local.store.commitIfLarge();
            });
            local.store.commit();
        });
    }

    static Aggregator of(List<SpecificRecord> messages, Path scratch) {
        return create(scratch, local -> {
            messages.forEach(local.store::add);
            local.store.commit();
        });
    }

    private static Aggregator create(Path scratch, Consumer<LocalAggregator> start) {
        LocalAggregator local = new LocalAggregator(scratch);
        try {
            start.accept(local);
            return local;
        } catch (RuntimeException e) {
            local.close();
            throw e;
        }
    }

    @Override
    public synchronized List<Progress> experiments() {
        return current().experiments().stream().map(Experiment::progress).toList();
    }

    @Override
    public synchronized Optional<Progress> progress(String experimentId) {
        return current().experiment(experimentId).map(Experiment::progress);
    }

    @Override
    public synchronized List<String> notices() {
        Cluster followed = cluster;
        if (followed == null) {
            return List.of();
        }
        GridState state = followed.ask(admin -> GridState.read(followed, admin));
        List<Progress> experiments = experiments();
        Map<String, Boolean> newerRecords = store.topicsWithNewerRecords();
        List<String> notices = new ArrayList<>(Notices.of(state, experiments, newerRecords.keySet()));
        if (newerRecords.containsValue(true)) {
            notices.add(
                    0,
                    Notices.UPGRADE
                            + "this qgrid command: the topics hold records of a newer one, which are left out here.");
        }
        return notices;
    }

    @Override
    public synchronized List<DeadLetter> deadLetters() {
        return current().deadLetters(0, MAX_DEAD_LETTERS);
    }

    @Override
    public synchronized void write(String experimentId, String file, OutputStream out) throws IOException {
        Experiment experiment = current()
                .experiment(experimentId)
                .orElseThrow(() -> new GridException("there is no experiment " + InputException.quote(experimentId)));
        try (ScratchFolder work = store.scratch()) {
            Files.copy(OutputFile.named(file).write(store, experiment, work.path()), out);
        }
    }

    @Override
    public synchronized void close() {
        if (reader != null) {
            reader.close();
        }
        store.close();
        folder.close();
    }

    private Store current() {
        if (reader != null) {
            reader.catchUp();
        }
        return store;
    }
}
