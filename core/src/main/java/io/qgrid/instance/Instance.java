package io.qgrid.instance;

import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem {@code max r.x, A x <= b}, x binary, in exactly scaled integers. Callers must not change its arrays. */
public final class Instance {
    /** Items times capacities. */
    public static final int MAX_COEFFICIENTS = 1_000_000;

    private final String name;
    private final Variant variant;
    private final Amounts revenues;
    private final List<Amounts> rows;
    private final Labels labels;
    private final @Nullable BigDecimal statedOptimum;
    private final List<Constraint> constraints;
    private final String id;

    /**
     * Checks that the parts fit together.
     *
     * @param revenues one per decision variable
     * @param rows each holds the items' weights and then the capacities they count against, which share a unit: a
     *     row per dimension for MDKP, and one row that ends in all K capacities for MUKP
     * @param statedOptimum what the source claims; it is compared with the computed optimum and never trusted
     */
    public Instance(
            String name,
            Variant variant,
            Amounts revenues,
            List<Amounts> rows,
            Labels labels,
            @Nullable BigDecimal statedOptimum) {
        int items = labels.items().size();
        int capacities = labels.capacities().size();
        checkSize(items, capacities);
        Formulation formulation = variant.formulation;
        int weightRows = formulation.weightRows(capacities);
        if (revenues.size() != items * formulation.decisionsPerItem(capacities)
                || rows.size() != weightRows
                || rows.stream().anyMatch(row -> row.size() != items + capacities / weightRows)) {
            throw new InputException("the revenues and weights do not fit " + items + " items and " + capacities
                    + " capacities of an " + variant + " instance");
        }
        this.name = name;
        this.variant = variant;
        this.revenues = revenues;
        this.rows = List.copyOf(rows);
        this.labels = labels;
        this.statedOptimum = statedOptimum;
        this.constraints = formulation.constraints(rows, capacities);
        Fingerprint content = new Fingerprint().add(name).add(variant.label());
        Stream.concat(Stream.of(revenues), rows.stream())
                .forEach(amounts -> content.add(amounts.scale()).add(amounts.scaled()));
        this.id = content.id('i');
    }

    /** An MDKP instance in whole numbers, with a row of weights per dimension. */
    public static Instance mdkp(String name, long[] revenues, long[][] weights, long[] capacities) {
        List<Amounts> rows = IntStream.range(0, weights.length)
                .mapToObj(d -> row(weights[d], capacities[d]))
                .toList();
        Labels labels = Labels.numbered(revenues.length, capacities.length);
        return new Instance(name, Variant.MDKP, new Amounts(revenues, 0), rows, labels, null);
    }

    /** An MUKP instance in whole numbers, with a row of revenues per item. */
    public static Instance mukp(String name, long[][] revenues, long[] weights, long[] capacities) {
        long[] flat = Arrays.stream(revenues).flatMapToLong(Arrays::stream).toArray();
        Labels labels = Labels.numbered(weights.length, capacities.length);
        return new Instance(name, Variant.MUKP, new Amounts(flat, 0), List.of(row(weights, capacities)), labels, null);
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

    private static Amounts row(long[] weights, long... capacities) {
        return new Amounts(
                LongStream.concat(Arrays.stream(weights), Arrays.stream(capacities))
                        .toArray(),
                0);
    }

    /** A hash of the name, the variant and the numbers. */
    public String id() {
        return id;
    }

    public String name() {
        return name;
    }

    public Variant variant() {
        return variant;
    }

    public Amounts revenues() {
        return revenues;
    }

    public List<Amounts> rows() {
        return rows;
    }

    public Labels labels() {
        return labels;
    }

    public @Nullable BigDecimal statedOptimum() {
        return statedOptimum;
    }

    public int items() {
        return labels.items().size();
    }

    /** D for MDKP, K for MUKP: the {@code constraints} column of results. */
    public int capacities() {
        return labels.capacities().size();
    }

    public int decisions() {
        return revenues.size();
    }

    /** The capacity rows in order, then MUKP's row per item. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /** The amounts whose unit a capacity and its load are in. */
    public Amounts unitOf(int capacity) {
        return rows.get(capacity % rows.size());
    }

    /** R*, in the user's units. */
    public BigDecimal maxRevenue() {
        return revenues.unscale(Arrays.stream(revenues.scaled()).max().orElseThrow());
    }

    /** The scaled revenue of a state's decision bits. */
    public long revenue(long[] state) {
        long[] scaled = revenues.scaled();
        long sum = 0;
        for (int j = 0; j < scaled.length; j++) {
            sum += scaled[j] & -(state[j >>> 6] >>> j & 1);
        }
        return sum;
    }

    /** Judged on the decision bits alone. */
    public boolean isFeasible(long[] state) {
        for (Constraint constraint : constraints) {
            if (constraint.load(state) > constraint.bound()) {
                return false;
            }
        }
        return true;
    }

    /** The chosen items by name. The braces keep a spreadsheet from reading a number, a date or a formula. */
    public String chosen(long[] state) {
        return IntStream.range(0, decisions())
                .filter(j -> Bits.get(state, j))
                .mapToObj(j -> variant.formulation.describe(j, labels))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    @Override
    public String toString() {
        return name;
    }
}
