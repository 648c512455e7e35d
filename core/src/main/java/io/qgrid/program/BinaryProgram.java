package io.qgrid.program;

import java.util.Arrays;
import java.util.List;

/** An objective over decision bits, and rows that constrain them. Callers must not change its arrays. */
public final class BinaryProgram {
    /**
     * The most that the magnitudes in one row, or in the objective, add up to. Every load, residual and value is then
     * exact in a long and in a double.
     */
    public static final long MAX_SUM = 1_000_000_000_000_000L;

    /** The most decimal places that scaling removes. */
    public static final int MAX_DECIMALS = 12;

    private final Objective objective;
    private final List<Row> rows;
    private final List<String> groups;
    private final boolean packing;

    public BinaryProgram(Objective objective, List<Row> rows) {
        this.objective = objective;
        this.rows = List.copyOf(rows);
        groups = rows.stream().map(Row::group).distinct().toList();
        packing = isLinear()
                && Arrays.stream(objective.linear()).allMatch(gain -> gain >= 0)
                && rows.stream().allMatch(row -> row.low() == 0 && row.leastLoad() == 0);
    }

    public Objective objective() {
        return objective;
    }

    public List<Row> rows() {
        return rows;
    }

    /** In the order of their first rows. */
    public List<String> groups() {
        return groups;
    }

    /** The number of decision bits. */
    public int decisions() {
        return objective.linear().length;
    }

    public boolean isLinear() {
        return objective.products().size() == 0;
    }

    /**
     * Whether setting a bit never lowers the value, and clearing one never breaks a row. The empty choice is then
     * feasible, and the paper's theorems hold: under an exact encoding, any penalty above C makes every ground state
     * optimal. Knapsacks are such programs.
     */
    public boolean isPacking() {
        return packing;
    }

    /** See {@link Objective#value}. */
    public long value(long[] state) {
        return objective.value(state);
    }

    /** Judged on the decision bits alone. */
    public boolean isFeasible(long[] state) {
        for (Row row : rows) {
            if (row.violation(row.load(state)) > 0) {
                return false;
            }
        }
        return true;
    }
}
