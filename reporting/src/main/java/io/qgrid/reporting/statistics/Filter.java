package io.qgrid.reporting.statistics;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.reporting.database.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Picks rows by the values of their columns. An empty value picks rows where the column is empty. */
public record Filter(Map<String, String> values) {
    public static final Filter ALL = new Filter(Map.of());

    /** A WHERE clause with its parameters. */
    record Condition(String sql, Object[] parameters) {}

    /** Throws InputException where a name is not among these columns. Users' text goes into parameters only. */
    Condition on(List<String> columns) {
        StringBuilder sql = new StringBuilder(" WHERE true");
        List<Object> parameters = new ArrayList<>();
        values.forEach((name, value) -> {
            String column = Names.find("parameter", name, columns);
            boolean decimal = Session.DECIMAL_COLUMNS.contains(column) && !value.isEmpty();
            sql.append(" AND coalesce(").append(Session.identifier(column)).append("::VARCHAR, '') = ?");
            parameters.add(decimal ? InputException.at(column, () -> Decimals.print(Decimals.parse(value))) : value);
        });
        return new Condition(sql.toString(), parameters.toArray());
    }
}
