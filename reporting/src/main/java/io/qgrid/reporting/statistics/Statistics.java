package io.qgrid.reporting.statistics;

import io.qgrid.avro.TuningData;
import io.qgrid.encoding.Formulation;
import io.qgrid.messaging.Jobs;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.reporting.database.DetailColumns;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.database.StoredMessages;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.progress.Progress;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One experiment's statistics. Each table is worked out when first asked for and then kept, so filters and further
 * pages cost next to nothing. For one thread at a time.
 */
public final class Statistics {
    public static final List<String> SIZE_FILTERS = List.of("variant", "items", "constraints", "instance_id");
    private static final List<String> SERIES_FILTERS = plus(SIZE_FILTERS, "solver", "settings", "encoding", "rule");

    public static final List<String> CELL_FILTERS =
            plus(SERIES_FILTERS, "multiplier", "assignment_multiplier", "group_multipliers");
    public static final List<String> BEST_FILTERS = plus(SERIES_FILTERS, "readout", "group_multipliers");
    public static final List<String> PROBLEM_FILTERS = List.of("solver", "status");
    public static final List<String> INSTANCE_FILTERS = plus(SIZE_FILTERS, "instance", "stated_optimum_differs");
    public static final List<String> JOB_FILTERS =
            plus(CELL_FILTERS, "position", "job_id", "instance", "status", "message", "verdict");

    private static final int MAX_TABLES = 32;
    private static final int MAX_BROWSED_BYTES = 4 << 20;

    private final Session session;
    private final Map<String, String> tables = new HashMap<>();
    private Experiment experiment;
    private long jobsSearchedForRepeats = -1;

    /** The session is this object's from now on, but stays the caller's to close. */
    public Statistics(Session session, Experiment experiment) {
        this.session = session;
        this.experiment = experiment;
        Definitions.ofEverything(session, experiment);
    }

    /** The query behind summary.csv, for the session that this was made with. */
    public String summaryQuery() {
        return cellQuery(Grouping.SIZE_AND_MULTIPLIER, Filter.ALL);
    }

    /** Forgets the tables, for when the experiment has moved on. */
    public void refresh(Experiment experiment) {
        this.experiment = experiment;
        dropTables();
        Definitions.selectExperiment(session, experiment);
    }

    public Page<Map<String, @Nullable Object>> cells(Grouping grouping, Filter filter, Page.Slice range) {
        Filter.Condition condition = filter.on(CELL_FILTERS);
        return page(cellQuery(grouping, filter), condition, range);
    }

    /** The multipliers that did best, under each readout. */
    public Page<Map<String, @Nullable Object>> bestMultipliers(boolean bySize, Filter filter, Page.Slice range) {
        Filter.Condition condition = filter.on(BEST_FILTERS);
        String cells = table(cellQuery(new Grouping(bySize, true), filter));
        return page("FROM best_multiplier_rows('" + cells + "', " + bySize + ")", condition, range);
    }

    /** The reasons why jobs failed or were skipped. */
    public Page<Map<String, @Nullable Object>> problems(Filter filter, Page.Slice range) {
        return page("FROM problem_rows()", filter.on(PROBLEM_FILTERS), range);
    }

    public Page<Map<String, @Nullable Object>> instances(Filter filter, Page.Slice range) {
        return page("FROM instance_rows()", filter.on(INSTANCE_FILTERS), range);
    }

    /** The spread of the instances' critical multipliers. */
    public Page<Map<String, @Nullable Object>> critical(boolean bySize, Filter filter, Page.Slice range) {
        return page("FROM critical_rows(" + bySize + ")", filter.on(SIZE_FILTERS), range);
    }

    /** Each list is cut at {@code limit} rows. */
    public Outline outline(int limit) {
        String first = "() LIMIT " + limit;
        Map<String, List<BigDecimal>> groups = new TreeMap<>();
        session.each(
                "FROM group_multiplier_rows(" + limit + ")",
                row -> groups.computeIfAbsent(row.getString(1), name -> new ArrayList<>())
                        .add(new BigDecimal(row.getString(2))));
        return new Outline(
                experiment.announcement().getSource(),
                experiment.announcement().getOrigin().getVersion(),
                session.rows("FROM series_rows" + first),
                session.rows("FROM size_rows" + first),
                groups.getOrDefault(Lambdas.SECOND, List.of()),
                groups,
                tuning().orElse(null));
    }

    /** Empty unless the experiment is a tuning. */
    public Optional<TuningAnswer> tuning() {
        return Optional.ofNullable(experiment.announcement().getTuning())
                .map(tuning -> TuningAnswer.of(
                        session,
                        tuning,
                        experiment.state().equals(Progress.FINISHED),
                        tuning.getChoice() == null ? List.of() : allInstances()));
    }

    /** The penalties that a tuning chose, on each of its instances. */
    public List<TunedWeights> tunedWeights() {
        TuningData tuning = experiment.announcement().getTuning();
        if (tuning == null || tuning.getChoice() == null) {
            return List.of();
        }
        Formulation choice = Jobs.fromData(tuning.getChoice());
        return allInstances().stream()
                .map(instance -> TunedWeights.of(choice, instance))
                .toList();
    }

    private List<Instance> allInstances() {
        List<Instance> instances = new ArrayList<>();
        session.each(
                "SELECT original FROM own('instances') ORDER BY instance",
                row -> instances.add(StoredMessages.instance(row.getBytes(1))));
        return instances;
    }

    /**
     * Hands over the instances, the smallest first, for as long as the reader asks for more. Those of more than
     * {@code maxItems} items, or with a very long message, are left out, since decoding one can fill the heap.
     */
    public void instancesBySize(int maxItems, Predicate<Instance> reader) {
        boolean[] wanted = {true};
        String query = """
                SELECT original FROM own('instances') WHERE items <= %d AND octet_length(original) <= %d
                ORDER BY items::BIGINT * greatest(1, constraints), variant, name""".formatted(maxItems, MAX_BROWSED_BYTES);
        session.each(query, row -> {
            wanted[0] = wanted[0] && reader.test(StoredMessages.instance(row.getBytes(1)));
        });
    }

    public Optional<Instance> instance(String instanceId) {
        List<Instance> found = new ArrayList<>();
        session.each(
                "SELECT original FROM own('instances') WHERE id = ?",
                row -> found.add(StoredMessages.instance(row.getBytes(1))),
                instanceId);
        return found.stream().findFirst();
    }

    /** In plan order. */
    public Page<Map<String, @Nullable Object>> jobs(Filter filter, Page.Slice range) {
        Filter.Condition condition = filter.on(JOB_FILTERS);
        session.execute(
                "CREATE OR REPLACE TEMP TABLE matching AS SELECT position FROM job_rows()" + condition.sql(),
                condition.parameters());
        return new Page<>(
                session.count("FROM matching"),
                range.offset(),
                jobsAt("FROM matching ORDER BY position" + clause(range)));
    }

    /** At most this many jobs, in plan order: failed ones up to a tenth, and the rest spread evenly. */
    public Page<Map<String, @Nullable Object>> someJobs(int limit) {
        String failed = "SELECT position FROM own('results') WHERE status = 'failed' ORDER BY 1 LIMIT " + limit / 10;
        String picks = "SELECT position FROM own('jobs') ORDER BY position NOT IN (" + failed + "), hash(position)";
        return new Page<>(session.count("FROM own('jobs')"), 0, jobsAt(picks + clause(Page.Slice.first(limit))));
    }

    /** Picking positions first spares the database from reading the wide rows of all other jobs. */
    private List<Map<String, @Nullable Object>> jobsAt(String positions) {
        session.execute("CREATE OR REPLACE TEMP TABLE picked AS " + positions);
        Map<String, @Nullable Object> span = session.rows(
                        "SELECT coalesce(min(position), 0) AS low, coalesce(max(position), 0) AS high FROM picked")
                .get(0);
        List<Map<String, @Nullable Object>> rows = session.rows("FROM job_rows() WHERE position BETWEEN "
                + span.get("low") + " AND " + span.get("high") + " AND position IN (FROM picked) ORDER BY position");
        for (Map<String, @Nullable Object> row : rows) {
            row.put(
                    "details",
                    row.get("details") instanceof Map<?, ?> tagged ? DetailColumns.untagged(tagged) : Map.of());
        }
        return rows;
    }

    private Page<Map<String, @Nullable Object>> page(String query, Filter.Condition condition, Page.Slice range) {
        String matching = "FROM " + table(query) + condition.sql();
        return new Page<>(
                session.count(matching, condition.parameters()),
                range.offset(),
                session.rows(matching + " ORDER BY rowid" + clause(range), condition.parameters()));
    }

    /** Returns the query for these cells, and sets the session variable that it reads. */
    private String cellQuery(Grouping grouping, Filter filter) {
        String whole = grouping.query(Filter.ALL);
        String query = tables.containsKey(whole) ? whole : grouping.query(filter);
        if (!tables.containsKey(query)) {
            if (tables.size() > MAX_TABLES) {
                dropTables();
            }
            long planned = session.count("FROM own('jobs')");
            if (grouping.byMultiplier() && planned != jobsSearchedForRepeats) {
                Definitions.findRepeats(session);
                jobsSearchedForRepeats = planned;
            }
        }
        return query;
    }

    private void dropTables() {
        tables.values().forEach(table -> session.execute("DROP TABLE " + table));
        tables.clear();
    }

    /** The name of a table that holds a query's rows, in their order. */
    private String table(String query) {
        return tables.computeIfAbsent(query, key -> {
            String name = "kept" + tables.size();
            session.execute("CREATE TEMP TABLE " + name + " AS " + query);
            return name;
        });
    }

    private static String clause(Page.Slice range) {
        return " LIMIT " + range.limit() + " OFFSET " + range.offset();
    }

    private static List<String> plus(List<String> names, String... more) {
        return Stream.concat(names.stream(), Stream.of(more)).toList();
    }
}
