package io.qgrid.reporting.statistics;

import io.qgrid.reporting.database.DetailColumns;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.progress.Experiment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The table of results.csv: a row per job in plan order, with the solvers' own columns between fixed ones. */
public final class ResultTable {
    private static final List<String> FIRST_COLUMNS = List.of("""
            job_id instance variant items constraints encoding rule multiplier lambda solver settings repeat seed \
            status message variables energy objective optimum optimum_proven feasible optimal gap \
            best_feasible_objective best_feasible_gap p_feasible p_optimal tts99 seconds cpu_seconds selection chosen \
            assignment_multiplier assignment_lambda verdict""".split(" "));

    /** The first release had the solvers' own columns right after the ones above, and scripts may count on that. */
    private static final List<String> LAST_COLUMNS =
            List.of("sense", "absolute_gap", "lambdas", "best_feasible_absolute_gap", "group_multipliers");

    private final Session session;
    private final String query;

    public ResultTable(Session session, Experiment experiment) {
        this.session = session;
        Definitions.ofJobs(session, experiment);
        List<String> columns = new ArrayList<>();
        FIRST_COLUMNS.forEach(name -> columns.add(Session.identifier(name)));
        Set<String> taken = new HashSet<>(FIRST_COLUMNS);
        taken.addAll(LAST_COLUMNS);
        taken.addAll(Session.DECIMAL_COLUMNS);
        for (Map<String, @Nullable Object> detail : session.rows("FROM detail_columns()")) {
            String name = String.valueOf(detail.get("name"));
            String variable = "detail" + columns.size();
            session.execute("SET VARIABLE " + variable + " = ?", name);
            columns.add("details[getvariable('" + variable + "')][2:]::"
                    + DetailColumns.sqlType(String.valueOf(detail.get("types"))) + " AS "
                    + Session.identifier(heading(name, taken)));
        }
        LAST_COLUMNS.forEach(name -> columns.add(Session.identifier(name)));
        query = "SELECT " + String.join(", ", columns) + " FROM job_rows() j ORDER BY j.position";
    }

    /** For the session that this was made with. */
    public String query() {
        return query;
    }

    public List<Map<String, @Nullable Object>> rows() {
        return session.rows(query);
    }

    /** A detail's name, prefixed where it is taken in any letter case or a spreadsheet might take it for a formula. */
    private static String heading(String name, Set<String> taken) {
        String heading = name.replaceAll("\\p{Cntrl}", "_");
        if (!heading.matches("(?s)[\\p{L}\\d_].*")) {
            heading = "detail_" + heading;
        }
        while (!taken.add(heading.toLowerCase(Locale.ROOT))) {
            heading = "detail_" + heading;
        }
        return heading;
    }
}
