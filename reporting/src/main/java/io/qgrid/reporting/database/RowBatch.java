package io.qgrid.reporting.database;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/** The rows of the next transaction. Appenders take them a hundred times faster than INSERT statements would. */
public final class RowBatch {
    private static final int BYTES_PER_VALUE = 16;

    private final Database database;
    private final Session session;
    private final Map<String, DuckDBAppender> appenders = new HashMap<>();
    private final Map<String, Map<String, Integer>> columnsByTable = new HashMap<>();
    private long bytes;

    public RowBatch(Database database) {
        this.database = database;
        session = database.session();
    }

    /** A row that is being filled. Values go by the names of their columns, and every column must get one. */
    public final class NewRow {
        private final String table;
        private final Map<String, Integer> columns;
        private final @Nullable Object[] values;
        private final BitSet filled = new BitSet();

        private NewRow(String table, Map<String, Integer> columns) {
            this.table = table;
            this.columns = columns;
            values = new Object[columns.size()];
        }

        public NewRow set(String column, @Nullable Object value) {
            Integer index = columns.get(column);
            if (index == null || filled.get(index)) {
                throw new IllegalArgumentException(table + " has no column " + column + " that is still to be set");
            }
            values[index] = value;
            filled.set(index);
            return this;
        }

        /** Adds the row to the batch. */
        public void add() {
            if (filled.cardinality() < values.length) {
                List<String> missing = columns.entrySet().stream()
                        .filter(column -> !filled.get(column.getValue()))
                        .map(Map.Entry::getKey)
                        .toList();
                throw new IllegalStateException("a row of " + table + " lacks " + missing);
            }
            appendRow(table, values);
        }
    }

    public NewRow row(String table) {
        return new NewRow(table, columnsByTable.computeIfAbsent(table, this::columnIndices));
    }

    /** The rough size of the rows that are not yet committed. */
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

    private Map<String, Integer> columnIndices(String table) {
        Map<String, Integer> indices = new LinkedHashMap<>();
        session.columns(table).keySet().forEach(column -> indices.put(column, indices.size()));
        return indices;
    }

    private void appendRow(String table, @Nullable Object[] values) {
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
