package io.qgrid.reporting.database;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/** The rows of the next transaction. Appenders take them a hundred times faster than INSERT statements would. */
public final class RowBatch {
    private static final int BYTES_PER_VALUE = 16;

    private final Database database;
    private final Session session;
    private final Map<String, DuckDBAppender> appenders = new HashMap<>();
    private long bytes;

    public RowBatch(Database database) {
        this.database = database;
        session = database.session();
    }

    /** Adds a row, with a value for each of the table's columns. */
    public void add(String table, @Nullable Object... values) {
        try {
            DuckDBAppender row = appender(table).beginRow();
            for (Object value : values) {
                append(row, value);
            }
            row.endRow();
            bytes += (long) values.length * BYTES_PER_VALUE;
        } catch (SQLException e) {
            throw database.failure(e);
        }
    }

    /** Roughly what waits to be committed. */
    public long bytes() {
        return bytes;
    }

    public void commit() {
        if (appenders.isEmpty()) {
            return;
        }
        try {
            for (DuckDBAppender appender : appenders.values()) {
                // Closing flushes too, but keeps quiet when that fails.
                appender.flush();
                appender.close();
            }
        } catch (SQLException e) {
            throw database.failure(e);
        }
        appenders.clear();
        bytes = 0;
        session.execute("COMMIT");
    }

    private DuckDBAppender appender(String table) throws SQLException {
        DuckDBAppender appender = appenders.get(table);
        if (appender == null) {
            if (appenders.isEmpty()) {
                session.execute("BEGIN");
            }
            appender = session.appender(table);
            appenders.put(table, appender);
        }
        return appender;
    }

    private void append(DuckDBAppender row, @Nullable Object value) throws SQLException {
        if (value == null) {
            row.appendNull();
        } else if (value instanceof Integer number) {
            row.append(number);
        } else if (value instanceof String text) {
            row.append(text);
        } else if (value instanceof Long number) {
            row.append(number);
        } else if (value instanceof Double number) {
            row.append(number);
        } else if (value instanceof byte[] blob) {
            row.append(blob);
            bytes += blob.length;
        } else if (value instanceof Map<?, ?> map) {
            row.append(map);
        } else if (value instanceof BigDecimal decimal) {
            row.append(decimal);
        } else {
            row.append((Boolean) value);
        }
    }
}
