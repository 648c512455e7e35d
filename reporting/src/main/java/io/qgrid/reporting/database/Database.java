package io.qgrid.reporting.database;

import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Wire;
import io.qgrid.problem.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;

/** A DuckDB database with the tables of tables.sql. It is only a view of the topics, so a doubtful one is deleted. */
public final class Database implements AutoCloseable {
    static final String CATALOG = "qgrid";

    private static final System.Logger LOG = System.getLogger(Database.class.getName());
    private static final String TABLES = Resources.text(Database.class, "tables.sql");
    private static final Pattern DAMAGE = Pattern.compile("Corrupt database|checksum|Could not read enough bytes");
    /** Larger sorts and joins spill to disk. Each thread needs a share of it, hence their limit. */
    private static final String MEMORY_LIMIT = "384MB";

    private static final int MAX_THREADS = 4;

    private final DuckDBConnection root;
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();
    private volatile boolean damaged;
    private volatile boolean failed;

    /** The file is attached to an empty database, since a JDBC address cannot hold every path. */
    private Database(String spillFolder) {
        Properties settings = new Properties();
        settings.setProperty(DuckDBDriver.JDBC_STREAM_RESULTS, "true");
        settings.setProperty("memory_limit", MEMORY_LIMIT);
        settings.setProperty(
                "threads", "" + Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()));
        settings.setProperty("temp_directory", spillFolder);
        settings.setProperty("autoinstall_known_extensions", "false");
        try {
            root = (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", settings);
        } catch (SQLException | LinkageError e) {
            throw new GridException(
                    "cannot load DuckDB, which needs room in " + System.getProperty("java.io.tmpdir") + ": " + e, e);
        }
    }

    public static Database inMemory() {
        Database database = new Database("");
        database.attach(":memory:", "");
        return database;
    }

    /** Makes the folder. DuckDB takes a question mark in its path for the start of a URL's query. */
    public static boolean canLiveIn(Path folder) {
        try {
            Files.createDirectories(folder);
            return !folder.toRealPath().toString().contains("?");
        } catch (IOException e) {
            throw new GridException("cannot make the database folder " + folder + ": " + e, e);
        }
    }

    /** Opens the folder's database, or a new one where that is missing, damaged, or was filled from another source. */
    public static Database open(Path folder, String source) {
        String identity = new Fingerprint().add(TABLES).add(Wire.FORMAT).id('t') + " " + source;
        try {
            return attached(folder, identity);
        } catch (GridException e) {
            if (String.valueOf(e.getMessage()).contains("Could not set lock")) {
                throw new GridException(
                        "another aggregator uses the database in " + folder + "; give each a folder of its own");
            }
            LOG.log(System.Logger.Level.WARNING, "rebuilding from the topics, because " + e.getMessage());
            delete(folder);
            return attached(folder, identity);
        }
    }

    public static void delete(Path folder) {
        for (String suffix : List.of("", ".wal", ".wal.checkpoint", ".wal.recovery")) {
            ScratchFolder.delete(Path.of(file(folder) + suffix));
        }
    }

    /** Where working files go. What a killed process left there is deleted when the database is next opened. */
    public static Path workFolder(Path folder) {
        return folder.toAbsolutePath().resolve("qgrid.work");
    }

    private static Path file(Path folder) {
        return folder.toAbsolutePath().resolve("qgrid.duckdb");
    }

    private static Database attached(Path folder, String identity) {
        Path work = workFolder(folder);
        Database database = new Database(work + ".spill");
        try {
            database.attach(file(folder).toString(), identity);
        } catch (GridException e) {
            database.close();
            throw e;
        }
        ScratchFolder.delete(work);
        ScratchFolder.delete(Path.of(work + ".spill"));
        return database;
    }

    private void attach(String file, String identity) {
        try (Session session = connect()) {
            session.execute("ATTACH " + Session.literal(file) + " AS " + CATALOG + " (TYPE duckdb); USE " + CATALOG);
            if (session.count("FROM duckdb_tables() WHERE database_name = ?", CATALOG) == 0) {
                session.execute("BEGIN; " + TABLES + "INSERT INTO source VALUES (?)", identity);
                session.execute("COMMIT");
            } else if (session.count("FROM source WHERE identity = ?", identity) != 1) {
                throw new GridException("the database belongs to other topics or another version of qgrid");
            }
        }
    }

    public Session session() {
        Session session = connect();
        session.execute("USE " + CATALOG);
        return session;
    }

    /** Whether a query has met blocks that fail their checksum. */
    public boolean isDamaged() {
        return damaged;
    }

    /** Whether it must be opened anew: DuckDB refuses all work after a fatal error. */
    public boolean hasFailed() {
        return failed || damaged;
    }

    GridException failure(SQLException cause) {
        String message = String.valueOf(cause.getMessage());
        if (message.contains("IO Error") && DAMAGE.matcher(message).find()) {
            damaged = true;
        } else if (message.contains("FATAL Error")) {
            failed = true;
        }
        return new GridException("the database failed: " + message, cause);
    }

    void forget(Session session) {
        sessions.remove(session);
    }

    @Override
    public void close() {
        sessions.forEach(Session::close);
        new Session(this, root).close();
    }

    private Session connect() {
        try {
            Session session = new Session(this, root.duplicate());
            sessions.add(session);
            return session;
        } catch (SQLException e) {
            throw failure(e);
        }
    }
}
