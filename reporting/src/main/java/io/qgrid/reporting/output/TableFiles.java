package io.qgrid.reporting.output;

import io.qgrid.reporting.database.Session;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Has the database write a query's rows to a file. */
final class TableFiles {
    /** An apostrophe goes before text that a spreadsheet would run as a formula. Lists of numbers stay as they are. */
    private static final String SPREADSHEET_SAFE = """
            CREATE TEMP MACRO spreadsheet_safe(text) AS CASE
                WHEN regexp_matches(text, '^([\\t\\r]|\\s*[-=+@])')
                    AND NOT regexp_full_match(text, '(-?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?([, ]+|$))+')
                THEN '''' || text
                ELSE nullif(text, '')
            END""";

    private TableFiles() {}

    static void csv(Session session, String query, Path file) {
        session.execute(SPREADSHEET_SAFE);
        String rows = convert(session, query, text -> "spreadsheet_safe(" + text + ")", decimal -> decimal);
        copy(session, rows, file, "FORMAT csv, HEADER");
    }

    /** Exact decimals become doubles, which is what data frames expect. */
    static void parquet(Session session, String query, Path file) {
        String rows = convert(session, query, text -> text, decimal -> decimal + "::DOUBLE");
        copy(session, rows, file, "FORMAT parquet, COMPRESSION zstd, ROW_GROUP_SIZE 32768");
    }

    private static String convert(
            Session session, String query, UnaryOperator<String> text, UnaryOperator<String> decimal) {
        List<String> columns = new ArrayList<>();
        session.columns(query).forEach((name, type) -> {
            String column = "t." + Session.identifier(name);
            if (Session.DECIMAL_COLUMNS.contains(name)) {
                column = decimal.apply(column);
            } else if (type.equals("VARCHAR")) {
                column = text.apply(column);
            }
            columns.add(column + " AS " + Session.identifier(name));
        });
        return "SELECT " + String.join(", ", columns) + " FROM (" + query + ") t";
    }

    private static void copy(Session session, String query, Path file, String options) {
        String target = Session.literal(file.toAbsolutePath().toString());
        session.execute("COPY (" + query + ") TO " + target + " (" + options + ")");
    }
}
