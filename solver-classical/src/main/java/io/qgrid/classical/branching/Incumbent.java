package io.qgrid.classical.branching;

import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lowest energy found, with a feasible and an infeasible state that have it, where known. Doubles only screen
 * candidates: what is kept is decided exactly.
 */
final class Incumbent {
    private final Qubo qubo;
    private final DecisionEnergy energies;

    /** Any two energies differ by a multiple of this, so a state must be lower by at least as much to be lower. */
    private final double step;

    /** The same among feasible states. */
    private final double feasibleStep;

    private BigDecimal energy;
    private double approximateEnergy;
    private long @Nullable [] feasible;
    private long @Nullable [] infeasible;

    Incumbent(Qubo qubo, DecisionEnergy energies) {
        this.qubo = qubo;
        this.energies = energies;
        BigDecimal divisor =
                energies.objective.unscale(energies.objective.magnitudes().reduce(0, Incumbent::gcd));
        double valueStep = divisor.doubleValue();
        Set<BigDecimal> factors = new HashSet<>();
        qubo.terms().forEach(term -> Collections.addAll(factors, term.quadratic(), term.linear()));
        for (BigDecimal factor : factors) {
            divisor = gcd(divisor, factor);
        }
        // Without an objective and without penalties all energies are equal, so any step holds.
        step = divisor.signum() == 0 ? 1 : divisor.doubleValue();
        boolean feasibleIsFree = Arrays.stream(energies.curves).allMatch(PenaltyCurve::isHinged);
        feasibleStep = feasibleIsFree ? Math.max(step, valueStep) : step;
        long[] empty = Bits.zeros(energies.variables);
        if (qubo.program().isFeasible(empty)) {
            feasible = empty;
        } else {
            infeasible = empty;
        }
        energy = exactEnergy(empty, energies.emptyResiduals());
        approximateEnergy = energy.doubleValue();
    }

    /** The highest energy at which a feasible or an infeasible state would be lower, or would make a new tie. */
    double target(boolean isFeasible) {
        double lower = isFeasible ? (feasible == null ? 0 : feasibleStep) : (infeasible == null ? 0 : step);
        return approximateEnergy - lower + energies.rounding * (Math.abs(approximateEnergy) + lower);
    }

    /**
     * Considers a state. The arrays may be reused.
     *
     * @param value the state's value in the units of the energy, summed from numbers of at most {@code valueMagnitude} in all
     */
    void offer(long[] state, double value, double valueMagnitude, long[] residuals) {
        boolean isFeasible = true;
        double estimate = -value;
        double magnitude = valueMagnitude;
        for (int r = 0; r < residuals.length; r++) {
            double penalty = energies.curves[r].at(residuals[r]);
            estimate += penalty;
            magnitude += energies.curves[r].magnitude(residuals[r], penalty);
            isFeasible &= energies.holds(r, residuals[r]);
        }
        if (estimate - energies.rounding * magnitude > target(isFeasible)
                || Arrays.equals(state, isFeasible ? feasible : infeasible)) {
            return;
        }
        BigDecimal exact = exactEnergy(state, residuals);
        if (exact.compareTo(energy) < 0) {
            energy = exact;
            approximateEnergy = exact.doubleValue();
            feasible = null;
            infeasible = null;
        }
        if (exact.compareTo(energy) == 0) {
            feasible = isFeasible && feasible == null ? state.clone() : feasible;
            infeasible = !isFeasible && infeasible == null ? state.clone() : infeasible;
        }
    }

    /** Among equals a feasible state. */
    long[] state() {
        return feasible != null ? feasible : Objects.requireNonNull(infeasible);
    }

    boolean isTied() {
        return feasible != null && infeasible != null;
    }

    private BigDecimal exactEnergy(long[] state, long[] residuals) {
        BigDecimal sum = energies.objective.unscale(-energies.objective.value(state));
        for (int r = 0; r < residuals.length; r++) {
            if (!energies.holds(r, residuals[r]) || !energies.curves[r].isHinged()) {
                sum = sum.add(qubo.rows().get(r).leastPenalty(residuals[r] + energies.highs[r]));
            }
        }
        return sum;
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    private static BigDecimal gcd(BigDecimal a, BigDecimal b) {
        int scale = Math.max(a.scale(), b.scale());
        return new BigDecimal(
                a.setScale(scale).unscaledValue().gcd(b.setScale(scale).unscaledValue()), scale);
    }
}
