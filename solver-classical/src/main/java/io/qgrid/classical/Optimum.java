package io.qgrid.classical;

import com.google.ortools.sat.CpModelProto;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Qubo;
import io.qgrid.instance.Bits;
import io.qgrid.instance.Instance;
import io.qgrid.penalty.Lambdas;
import io.qgrid.solver.Allowance;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * The best feasible choice that the integer program found. Revenues are scaled as the instance's are.
 *
 * @param bound no feasible choice earns more
 */
public record Optimum(long[] state, long revenue, long bound) {
    public boolean isProven() {
        return revenue == bound;
    }

    /** Takes at most {@code share} of the time left. */
    static Optimum find(Instance instance, Allowance allowance, double share) {
        // CP-SAT may have nothing to show at a short time limit. Above R*, a greedy choice is always feasible.
        BigDecimal lambda = instance.maxRevenue().multiply(BigDecimal.TEN).add(BigDecimal.ONE);
        Qubo qubo = Encodings.BINARY.qubo(instance, new Lambdas(lambda, lambda));
        GroundStateSearch greedy = new GroundStateSearch(qubo, allowance::isSpent);
        long relaxed = BigDecimal.valueOf(Math.nextUp(-greedy.start()))
                .movePointRight(instance.revenues().scale())
                .longValue();
        long[] best = instance.isFeasible(greedy.best()) ? greedy.best() : Bits.zeros(instance.decisions());

        CpSat.Answer answer = CpSat.maximise(() -> program(instance), instance.decisions(), allowance, share);
        long[] found = answer.state();
        if (found != null && instance.revenue(found) >= instance.revenue(best)) {
            best = found;
        }
        long revenue = instance.revenue(best);
        long total = Arrays.stream(instance.revenues().scaled()).sum();
        long bound = Math.min(answer.bound(), Math.min(relaxed, total));
        if (!instance.isFeasible(best) || revenue > bound || (answer.finished() && revenue != bound)) {
            throw new IllegalStateException("CP-SAT's answer for " + instance + " does not hold in exact arithmetic");
        }
        return new Optimum(best, revenue, bound);
    }

    private static CpModelProto program(Instance instance) {
        Program program = new Program(instance, 1);
        instance.constraints().forEach(program::require);
        return program.build();
    }
}
