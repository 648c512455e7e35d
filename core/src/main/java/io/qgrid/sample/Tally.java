package io.qgrid.sample;

import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.Term;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads samples out as they come, exactly. The readout does not depend on their order. Not thread-safe. */
public final class Tally {
    /** Far above the rounding error of a double sum of the terms, relative to their magnitudes. */
    private static final double SCREENING_TOLERANCE = 1e-9;

    private static final Comparator<Sample> LOWEST_FIRST = Comparator.comparing(Sample::energy)
            .thenComparing(sample -> !sample.feasible())
            .thenComparing(Comparator.comparingLong(Sample::value).reversed())
            .thenComparing(Sample::state, Arrays::compareUnsigned);

    private final Qubo qubo;
    private final Term[] terms;
    private final double[] quadratic;
    private final double[] linear;
    private final double unit;
    private final SortedMap<Long, Long> feasibleValues = new TreeMap<>();
    private long samples;
    private @Nullable Sample lowest;
    private double lowestEnergy = Double.POSITIVE_INFINITY;
    private @Nullable Sample bestFeasible;

    public Tally(Qubo qubo) {
        this.qubo = qubo;
        terms = qubo.terms().toArray(Term[]::new);
        quadratic = Arrays.stream(terms)
                .mapToDouble(t -> t.quadratic().doubleValue())
                .toArray();
        linear = Arrays.stream(terms).mapToDouble(t -> t.linear().doubleValue()).toArray();
        unit = qubo.program().objective().unscale(1).doubleValue();
    }

    public Tally add(long[] state) {
        return add(state, 1);
    }

    /** Counts a state {@code count} times. Bits past the last variable must be 0. The array may be reused. */
    public Tally add(long[] state, long count) {
        return add(state, count, qubo.program().value(state));
    }

    /** Counts each state once. */
    public void addAll(List<long[]> states) {
        for (int from = 0; from < states.size(); from += Long.SIZE) {
            List<long[]> some = states.subList(from, Math.min(from + Long.SIZE, states.size()));
            long[] values = qubo.program().objective().values(some);
            for (int r = 0; r < values.length; r++) {
                add(some.get(r), 1, values[r]);
            }
        }
    }

    private Tally add(long[] state, long count, long value) {
        boolean feasible = qubo.program().isFeasible(state);
        samples += count;
        if (feasible) {
            feasibleValues.merge(value, count, Long::sum);
        }
        boolean mayBeBest = feasible && (bestFeasible == null || value >= bestFeasible.value());
        if (mayBeBest || mayBeLowest(state, value)) {
            consider(state, value, feasible, mayBeBest);
        }
        return this;
    }

    /** Null while there are no samples. */
    public @Nullable Readout readout() {
        return lowest == null ? null : new Readout(samples, lowest, bestFeasible, new TreeMap<>(feasibleValues));
    }

    private void consider(long[] state, long value, boolean feasible, boolean mayBeBest) {
        if (lowest != null && Arrays.equals(state, lowest.state())) {
            return;
        }
        Sample sample = new Sample(state.clone(), qubo.energy(state), value, feasible);
        if (lowest == null || LOWEST_FIRST.compare(sample, lowest) < 0) {
            lowest = sample;
            lowestEnergy = sample.energy().doubleValue();
        }
        if (mayBeBest
                && (bestFeasible == null
                        || value > bestFeasible.value()
                        || LOWEST_FIRST.compare(sample, bestFeasible) < 0)) {
            bestFeasible = sample;
        }
    }

    /** Spares most samples the exact arithmetic. */
    private boolean mayBeLowest(long[] state, long value) {
        double energy = -unit * (value + qubo.program().objective().constant());
        double magnitude = Math.abs(energy);
        for (int t = 0; t < terms.length; t++) {
            double d = (double) terms[t].residual(state);
            energy += (quadratic[t] * d + linear[t]) * d;
            magnitude += quadratic[t] * d * d + Math.abs(linear[t] * d);
        }
        return energy - SCREENING_TOLERANCE * magnitude <= lowestEnergy;
    }
}
