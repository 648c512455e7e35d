package io.qgrid.format.builder;

import io.qgrid.problem.general.Variable;
import io.qgrid.program.BinaryProgram;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Derives the bounds that integers lack from the rows, until no derived bound gets tighter or the work runs out. A row
 * {@code a.x <= b} gives {@code a_j x_j <= b - (the least that its other terms can be)}. Stated bounds stay as they are.
 */
final class BoundPropagation {
    /** How many terms may be visited, besides {@link #PASSES} passes over the rows. */
    private static final long WORK = 1_000_000;

    private static final int PASSES = 4;
    private static final int LOW = 0;
    private static final int HIGH = 1;
    private static final long NONE = Long.MIN_VALUE;
    private static final BigDecimal LARGEST = BigDecimal.valueOf(BinaryProgram.MAX_SUM);

    private final List<Column> columns;

    /** By side, then by variable; likewise {@code stated}. */
    private final long[][] bounds;

    private final boolean[][] stated;
    private final Map<Integer, List<Inequality>> rowsOfUnbounded = new HashMap<>();
    private final Set<Inequality> pending = new LinkedHashSet<>();
    private long work = WORK;

    /** The columns' bounds are whole, and the rows' terms are over these columns. */
    BoundPropagation(List<Column> columns, List<Inequality> rows) {
        this.columns = columns;
        bounds = new long[2][columns.size()];
        stated = new boolean[2][columns.size()];
        for (Column column : columns) {
            state(column, LOW, column.low);
            state(column, HIGH, column.high);
        }
        for (Inequality row : rows) {
            work += (long) PASSES * row.terms.size();
            for (int k = 0; k < row.terms.size(); k++) {
                int v = row.terms.variable(k);
                if (!stated[LOW][v] || !stated[HIGH][v]) {
                    rowsOfUnbounded.computeIfAbsent(v, key -> new ArrayList<>()).add(row);
                    pending.add(row);
                }
            }
        }
    }

    /** Refuses a variable that still lacks a bound. */
    List<Variable> variables() {
        while (!pending.isEmpty() && work > 0) {
            Inequality row = pending.iterator().next();
            pending.remove(row);
            work -= row.terms.size();
            propagate(row.terms, row.high, 1);
            propagate(row.terms, row.low, -1);
        }
        List<Variable> variables = new ArrayList<>();
        for (Column column : columns) {
            long low = bounds[LOW][column.variable];
            long high = bounds[HIGH][column.variable];
            if (low == NONE || high == NONE) {
                throw column.refusal("is an integer with no " + (low == NONE ? "lower" : "upper")
                        + " bound within 10^15, and qgrid derives none from the rows; give it one");
            }
            variables.add(new Variable(column.name, low, high));
        }
        return variables;
    }

    /** A bound that is too wide to use is derived like a missing one. */
    private void state(Column column, int side, @Nullable BigDecimal bound) {
        bounds[side][column.variable] = NONE;
        if (bound != null && bound.abs().compareTo(LARGEST) <= 0) {
            bounds[side][column.variable] = bound.longValue();
            stated[side][column.variable] = true;
        } else if (bound != null && (bound.signum() > 0) != (side == HIGH)) {
            throw column.refusal("has a bound beyond the limit of 10^15");
        }
    }

    /** For {@code sign * terms <= sign * bound}. */
    private void propagate(Terms terms, @Nullable BigDecimal bound, int sign) {
        if (bound == null) {
            return;
        }
        BigDecimal room = Scaling.withoutNoise(bound);
        int unbounded = -1;
        for (int k = 0; k < terms.size(); k++) {
            long extreme = bounds[terms.coefficient(k).signum() == sign ? LOW : HIGH][terms.variable(k)];
            if (extreme != NONE) {
                room = room.subtract(Scaling.withoutNoise(terms.coefficient(k)).multiply(BigDecimal.valueOf(extreme)));
            } else if (unbounded >= 0) {
                return;
            } else {
                unbounded = k;
            }
        }
        for (int k = 0; k < terms.size(); k++) {
            int v = terms.variable(k);
            BigDecimal coefficient = Scaling.withoutNoise(terms.coefficient(k));
            int side = coefficient.signum() == sign ? HIGH : LOW;
            if (!stated[side][v] && coefficient.signum() != 0 && (unbounded < 0 || unbounded == k)) {
                BigDecimal steps =
                        room.divide(coefficient, 0, side == HIGH ? RoundingMode.FLOOR : RoundingMode.CEILING);
                tighten(v, side, unbounded == k ? steps : steps.add(BigDecimal.valueOf(bounds[1 - side][v])));
            }
        }
    }

    /** Bounds never cross. Where they would, the model is infeasible, and its rows show that within any bounds. */
    private void tighten(int v, int side, BigDecimal derived) {
        if (derived.abs().compareTo(LARGEST) > 0) {
            return;
        }
        long bound = derived.longValue();
        long other = bounds[1 - side][v];
        if (other != NONE && (side == HIGH ? bound < other : bound > other)) {
            bound = side == HIGH ? other + 1 : other - 1;
        }
        long old = bounds[side][v];
        if (old == NONE || (side == HIGH ? bound < old : bound > old)) {
            bounds[side][v] = bound;
            List<Inequality> affected = rowsOfUnbounded.getOrDefault(v, List.of());
            work -= affected.size() / PASSES;
            pending.addAll(affected);
        }
    }
}
