package io.qgrid.classical.branching;

import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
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
        Objective revenues = qubo.program().objective();
        BigDecimal divisor = revenues.unscale(Arrays.stream(revenues.linear()).reduce(0, Incumbent::gcd));
        double revenueStep = divisor.doubleValue();
        Set<BigDecimal> factors = new HashSet<>();
        qubo.terms().forEach(term -> Collections.addAll(factors, term.quadratic(), term.linear()));
        for (BigDecimal factor : factors) {
            divisor = gcd(divisor, factor);
        }
        // With no revenue at all, no state is lower than another that also has no penalty: any step holds.
        step = divisor.signum() == 0 ? 1 : divisor.doubleValue();
        boolean feasibleIsFree = Arrays.stream(energies.curves).allMatch(PenaltyCurve::hinged);
        feasibleStep = feasibleIsFree ? Math.max(step, revenueStep) : step;
        feasible = Bits.zeros(energies.variables);
        energy = exactEnergy(feasible, energies.emptyResiduals());
        approximateEnergy = energy.doubleValue();
    }

    /** A state of this kind tells something new only if its energy is at most this. */
    double target(boolean isFeasible) {
        double lower = isFeasible ? (feasible == null ? 0 : feasibleStep) : (infeasible == null ? 0 : step);
        return approximateEnergy - lower + energies.rounding * (Math.abs(approximateEnergy) + lower);
    }

    /** Considers a state, given with its revenue and each row's {@code load - bound}. The arrays may be reused. */
    void offer(long[] state, double revenue, long[] residuals) {
        boolean isFeasible = true;
        double estimate = -revenue;
        double magnitude = revenue;
        for (int c = 0; c < residuals.length; c++) {
            double penalty = energies.curves[c].at(residuals[c]);
            estimate += penalty;
            magnitude += energies.curves[c].magnitude(residuals[c], penalty);
            isFeasible &= residuals[c] <= 0;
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
        BigDecimal sum = qubo.program().objective().unscale(-qubo.program().value(state));
        for (int c = 0; c < residuals.length; c++) {
            if (residuals[c] > 0 || !energies.curves[c].hinged()) {
                sum = sum.add(qubo.rows().get(c).leastPenalty(residuals[c] + energies.bounds[c]));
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
