package io.qgrid.reporting.store;

import io.qgrid.avro.DeadLetterMessage;
import io.qgrid.messaging.DeadLetters;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Wire;
import io.qgrid.reporting.database.Database;
import io.qgrid.reporting.database.RowBatch;
import io.qgrid.reporting.database.ScratchFolder;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.progress.DeadLetter;
import io.qgrid.reporting.progress.Experiment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is known of the experiments. One thread adds messages and commits; any thread may read what was
 * committed. After a GridException from the writing side it must be closed and opened anew.
 */
public final class Store implements AutoCloseable {
    private static final long LARGE_BATCH_BYTES = 8 << 20;
    private static final String DEAD_LETTERS =
            "SELECT topic, \"partition\", \"offset\", min(cause) FROM dead_letters GROUP BY ALL ORDER BY ALL";

    private final Database database;
    private final @Nullable Path folder;
    private final RowBatch batch;
    private final MessageRouter router;
    private final Map<String, Experiment> experiments = new ConcurrentHashMap<>();
    private volatile long deadLetterCount;
    private volatile Map<String, Boolean> topicsWithNewerRecords = Map.of();
    private boolean newDeadLetters = true;
    private @Nullable ScratchFolder temporaryFolder;

    private Store(Database database, @Nullable Path folder) {
        this.database = database;
        this.folder = folder;
        try {
            batch = new RowBatch(database);
            router = new MessageRouter(database, batch);
            commit();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public static Store inMemory() {
        return new Store(Database.inMemory(), null);
    }

    /** Opens the folder's database, or an empty one unless that is sound and was filled from this same source. */
    public static Store open(Path folder, String source) {
        if (Database.canLiveIn(folder)) {
            return openIn(folder, source);
        }
        ScratchFolder elsewhere = ScratchFolder.under(Path.of(System.getProperty("java.io.tmpdir")));
        Store store = openIn(elsewhere.path(), source);
        store.temporaryFolder = elsewhere;
        return store;
    }

    private static Store openIn(Path folder, String source) {
        Database database = Database.open(folder, source);
        try {
            return new Store(database, folder);
        } catch (GridException damaged) {
            Database.delete(folder);
            return new Store(Database.open(folder, source), folder);
        }
    }

    /** Unpacks and links DuckDB's native library ahead of its first use, which then reports any failure. */
    public static void loadEngine() {
        try {
            Class.forName(DuckDBDriver.class.getPackageName() + ".DuckDBNative");
        } catch (ClassNotFoundException | LinkageError e) {
            // Opening a store meets the same fault.
        }
    }

    /** Returns whether the message was new. Throws InputException, and stores nothing, where it does not fit. */
    public boolean add(SpecificRecord message) {
        return router.add(message, Wire.encode(message), 0);
    }

    MessageRouter router() {
        return router;
    }

    /** {@code own} is true where this store could not use the record, and false where another service could not. */
    void add(DeadLetterMessage letter, boolean own) {
        batch.row("dead_letters")
                .set("topic", letter.getTopic())
                .set("partition", letter.getPartition())
                .set("offset", letter.getOffset())
                .set("cause", letter.getCause())
                .set("own", own)
                .set("newer", DeadLetters.blamesNewerFormat(letter.getCause()))
                .add();
        newDeadLetters = true;
    }

    /** The topics in which a reader met a newer format, each with whether that reader was this store. */
    public Map<String, Boolean> topicsWithNewerRecords() {
        return topicsWithNewerRecords;
    }

    /** The next offset to read in each partition. */
    Map<TopicPartition, Long> offsets() {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        try (Session session = session()) {
            session.each(
                    "SELECT topic, \"partition\", arg_max(\"offset\", rowid) FROM offsets GROUP BY ALL",
                    row -> offsets.put(new TopicPartition(row.getString(1), row.getInt(2)), row.getLong(3)));
        }
        return offsets;
    }

    /** Commits the rows together with the offsets that they came up to. */
    void commit(Map<TopicPartition, Long> offsets) {
        offsets.forEach((partition, next) -> batch.row("offsets")
                .set("topic", partition.topic())
                .set("partition", partition.partition())
                .set("offset", next)
                .add());
        commit();
    }

    public void commit() {
        batch.commit();
        router.takeChanged()
                .forEach(changed -> experiments.put(changed.announcement().getExperimentId(), changed));
        if (newDeadLetters) {
            try (Session session = session()) {
                deadLetterCount = session.count(DEAD_LETTERS);
                Map<String, Boolean> topics = new TreeMap<>();
                session.each(
                        "SELECT topic, bool_or(own) FROM dead_letters WHERE newer GROUP BY topic",
                        row -> topics.put(row.getString(1), row.getBoolean(2)));
                topicsWithNewerRecords = topics;
            }
            newDeadLetters = false;
        }
    }

    public void commitIfLarge() {
        if (isLarge()) {
            commit();
        }
    }

    boolean isLarge() {
        return batch.bytes() > LARGE_BATCH_BYTES;
    }

    /** Oldest first. */
    public List<Experiment> experiments() {
        return experiments.values().stream()
                .sorted(Comparator.comparingInt(Experiment::number))
                .toList();
    }

    public Optional<Experiment> experiment(String id) {
        return Optional.ofNullable(experiments.get(id));
    }

    public long deadLetterCount() {
        return deadLetterCount;
    }

    public List<DeadLetter> deadLetters(long offset, int limit) {
        List<DeadLetter> letters = new ArrayList<>();
        if (deadLetterCount > 0) {
            try (Session session = session()) {
                session.each(
                        DEAD_LETTERS + " LIMIT ? OFFSET ?",
                        row -> letters.add(
                                new DeadLetter(row.getString(1), row.getInt(2), row.getLong(3), row.getString(4))),
                        limit,
                        offset);
            }
        }
        return letters;
    }

    /** A connection for queries. They never wait for the writer, nor the writer for them. */
    public Session session() {
        return database.session();
    }

    /** A folder for working files, beside the database. */
    public ScratchFolder scratch() {
        if (folder == null) {
            throw new IllegalStateException("a store in memory has no files");
        }
        return ScratchFolder.under(Database.workFolder(folder));
    }

    /** Whether a query has shown that it must be closed and opened anew. */
    public boolean hasFailed() {
        return database.hasFailed();
    }

    /** Drops what was not committed, and the whole database if it has turned out to be damaged. */
    @Override
    public void close() {
        database.close();
        if (folder != null && database.isDamaged()) {
            Database.delete(folder);
        }
        if (temporaryFolder != null) {
            temporaryFolder.close();
        }
    }
}
