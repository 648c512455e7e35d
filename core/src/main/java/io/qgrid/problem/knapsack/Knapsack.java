package io.qgrid.problem.knapsack;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.problem.Fingerprint;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What MDKP and MUKP share: items with revenues, and capacities that their weights count against. */
public abstract sealed class Knapsack implements Instance permits Mdkp, Mukp {
    /** Items times capacities. */
    public static final int MAX_COEFFICIENTS = 1_000_000;

    /** The group of the capacity rows. */
    static final String CAPACITY = "capacity";

    /**
     * A knapsack's numbers and names, in exactly scaled integers.
     *
     * @param revenues one per decision bit
     * @param rows each holds the items' weights and then the capacities they count against, which share a unit: a row
     *     per dimension for MDKP, and one row that ends in all K capacities for MUKP
     */
    public record Data(
            String name,
            Amounts revenues,
            List<Amounts> rows,
            Labels labels,
            @Nullable BigDecimal statedOptimum) {
        int items() {
            return labels.items().size();
        }

        int capacities() {
            return labels.capacities().size();
        }
    }

    private final Variant variant;
    private final Data data;
    private final BinaryProgram program;
    private final String id;

    /** Checks that the parts fit together, and only then asks for the rows: the capacities first, in order. */
    Knapsack(Variant variant, Data data, Function<Data, List<Row>> rows) {
        int items = data.items();
        int capacities = data.capacities();
        checkSize(items, capacities);
        int weightRows = variant.weightRows(capacities);
        if (data.revenues().size() != items * (capacities / weightRows)
                || data.rows().size() != weightRows
                || data.rows().stream().anyMatch(row -> row.size() != items + capacities / weightRows)) {
            throw new InputException("the revenues and weights do not fit " + items + " items and " + capacities
                    + " capacities of an " + variant + " instance");
        }
        this.variant = variant;
        this.data = data;
        program = new BinaryProgram(
                Objective.maximise(data.revenues().scaled(), data.revenues().scale()), rows.apply(data));
        Fingerprint content = new Fingerprint().add(data.name()).add(variant.label());
        Stream.concat(Stream.of(data.revenues()), data.rows().stream())
                .forEach(amounts -> content.add(amounts.scale()).add(amounts.scaled()));
        id = content.id('i');
    }

    /** Refuses a size before anything is allocated for it. */
    public static void checkSize(long items, long capacities) {
        if (items < 1 || capacities < 1) {
            throw new InputException("an instance needs at least one item and one capacity");
        }
        if (items > MAX_COEFFICIENTS / capacities) {
            throw new InputException(items + " items x " + capacities + " capacities is more than the limit of "
                    + MAX_COEFFICIENTS + " coefficients");
        }
    }

    /**
     * The row in which item {@code i} is bit {@code first + i * stride}. As in the paper, its slack reaches the capacity
     * even where all items together weigh less.
     */
    static Row capacityRow(long[] weights, int items, long capacity, int first, int stride) {
        int[] heavy = IntStream.range(0, items).filter(i -> weights[i] != 0).toArray();
        return new Row(
                CAPACITY,
                Arrays.stream(heavy).map(i -> first + i * stride).toArray(),
                Arrays.stream(heavy).mapToLong(i -> weights[i]).toArray(),
                0,
                capacity,
                Row.Slack.MIRRORS_LOAD,
                false);
    }

    /** Weights followed by capacities, all whole. */
    static Amounts wholeRow(long[] weights, long... capacities) {
        return new Amounts(
                LongStream.concat(Arrays.stream(weights), Arrays.stream(capacities))
                        .toArray(),
                0);
    }

    /** What setting a decision bit means, by name. */
    abstract String describe(int decision);

    public Data data() {
        return data;
    }

    /** The amounts whose unit a capacity and its load are in. */
    public Amounts unitOf(int capacity) {
        return data.rows().get(capacity % data.rows().size());
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String name() {
        return data.name();
    }

    @Override
    public String variant() {
        return variant.label();
    }

    @Override
    public int items() {
        return data.items();
    }

    /** D for MDKP, and K for MUKP. */
    @Override
    public int constraints() {
        return data.capacities();
    }

    @Override
    public long coefficients() {
        return (long) items() * constraints();
    }

    @Override
    public @Nullable BigDecimal statedOptimum() {
        return data.statedOptimum();
    }

    @Override
    public Stream<String> labelsOutsideId() {
        return Stream.concat(data.labels().items().stream(), data.labels().capacities().stream());
    }

    @Override
    public BinaryProgram program() {
        return program;
    }

    @Override
    public Stream<VariableBits> variables() {
        return IntStream.range(0, program.decisions())
                .mapToObj(j -> new VariableBits(describe(j), 0, j, new long[] {1}));
    }

    /** A capacity's name, or after those an item's. */
    @Override
    public RowLabel rowLabel(int row) {
        String group = program.rows().get(row).group();
        return row < constraints()
                ? new RowLabel(
                        data.labels().capacities().get(row), group, unitOf(row).scale())
                : new RowLabel(data.labels().items().get(row - constraints()), group, 0);
    }

    @Override
    public String chosen(long[] state) {
        return IntStream.range(0, program.decisions())
                .filter(j -> Bits.get(state, j))
                .mapToObj(this::describe)
                .collect(Collectors.joining(", ", "{", "}"));
    }

    @Override
    public List<String> violations(long[] state) {
        List<String> violations = new ArrayList<>();
        for (int c = 0; c < constraints(); c++) {
            Row row = program.rows().get(c);
            long excess = row.violation(row.load(state));
            if (excess > 0) {
                Amounts unit = unitOf(c);
                violations.add("exceeds capacity '" + data.labels().capacities().get(c) + "' by "
                        + Decimals.print(unit.unscale(excess))
                        + (unit.scale() == 0 ? "" : ", which is " + excess + " in whole-number weights"));
            }
        }
        return violations;
    }

    @Override
    public Knapsack renamed(String name) {
        return variant.of(new Data(name, data.revenues(), data.rows(), data.labels(), data.statedOptimum()));
    }

    @Override
    public String toString() {
        return name();
    }
}
