package io.qgrid.reporting.database;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBStruct;
import org.jspecify.annotations.Nullable;

/** A connection to the database, for one thread at a time. Its failures are GridExceptions. */
public final class Session implements AutoCloseable {
    /** Exact decimals of any length, which the database holds as text. */
    public static final Set<String> DECIMAL_COLUMNS = Set.of(
            "multiplier",
            "multiplier_from",
            "multiplier_to",
            "swept_from",
            "swept_to",
            "assignment_multiplier",
            "lambda",
            "assignment_lambda",
            "energy",
            "objective",
            "optimum",
            "stated_optimum",
            "best_feasible_objective",
            "absolute_gap",
            "best_feasible_absolute_gap");

    /** Takes one row of an answer. */
    public interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    private final Database database;
    private final DuckDBConnection connection;

    Session(Database database, DuckDBConnection connection) {
        this.database = database;
        this.connection = connection;
    }

    /** Text as an SQL literal, for the few places that take no parameter. */
    public static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    /** Text as the name of a column. */
    public static String identifier(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** Runs statements; only the last may have parameters. */
    public void execute(String sql, Object... parameters) {
        try (PreparedStatement statement = prepare(sql, parameters)) {
            statement.execute();
        } catch (SQLException e) {
            throw database.failure(e);
        }
    }

    /** Streams a query's rows. The reader must not use this session. */
    public void each(String sql, RowReader reader, Object... parameters) {
        try (PreparedStatement statement = prepare(sql, parameters);
                ResultSet rows = statement.executeQuery()) {
            while (rows.next()) {
                reader.read(rows);
            }
        } catch (SQLException e) {
            throw database.failure(e);
        }
    }

    /** A query's rows, each with its columns in order. */
    public List<Map<String, @Nullable Object>> rows(String sql, Object... parameters) {
        List<Map<String, @Nullable Object>> rows = new ArrayList<>();
        List<String> names = new ArrayList<>();
        each(
                sql,
                row -> {
                    ResultSetMetaData columns = row.getMetaData();
                    while (names.size() < columns.getColumnCount()) {
                        names.add(columns.getColumnName(names.size() + 1));
                    }
                    Map<String, @Nullable Object> values = new LinkedHashMap<>();
                    for (String name : names) {
                        values.put(name, typed(name, row.getObject(values.size() + 1)));
                    }
                    rows.add(values);
                },
                parameters);
        return rows;
    }

    /** How many rows a query has. */
    public long count(String sql, Object... parameters) {
        long[] count = {0};
        each("SELECT count(*) FROM (" + sql + ")", row -> count[0] = row.getLong(1), parameters);
        return count[0];
    }

    /** A query's columns in order, with their SQL types. */
    public Map<String, String> columns(String sql) {
        Map<String, String> columns = new LinkedHashMap<>();
        each("DESCRIBE " + sql, row -> columns.put(row.getString(1), row.getString(2)));
        return columns;
    }

    DuckDBAppender appender(String table) throws SQLException {
        return connection.createAppender(Database.CATALOG, DuckDBConnection.DEFAULT_SCHEMA, table);
    }

    @Override
    public void close() {
        database.forget(this);
        try {
            connection.close();
        } catch (SQLException e) {
            // Whatever was committed is safe, and the rest is read again from the topics.
        }
    }

    private static @Nullable Object typed(String column, @Nullable Object value) throws SQLException {
        if (value instanceof String text && DECIMAL_COLUMNS.contains(column)) {
            return new BigDecimal(text);
        }
        if (value instanceof String json && column.equals(LambdasColumn.NAME)) {
            return LambdasColumn.parse(json);
        }
        if (value instanceof DuckDBStruct struct) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            for (Map.Entry<String, Object> field : struct.getMap().entrySet()) {
                fields.put(field.getKey(), typed(field.getKey(), field.getValue()));
            }
            return fields;
        }
        if (value instanceof Array array) {
            List<@Nullable Object> items = new ArrayList<>();
            for (Object item : (Object[]) array.getArray()) {
                items.add(typed("", item));
            }
            return items;
        }
        return value;
    }

    private PreparedStatement prepare(String sql, Object... parameters) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }
}
