package io.qgrid.classical;

import com.google.ortools.sat.CpModelProto;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.JobBudget;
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
    static Optimum find(BinaryProgram program, JobBudget budget, double share) {
        // CP-SAT may have nothing to show at a short time limit. Above R*, a greedy choice is always feasible.
        BigDecimal lambda = program.objective()
                .largestCoefficient()
                .multiply(BigDecimal.TEN)
                .add(BigDecimal.ONE);
        Qubo qubo = Encodings.BINARY.qubo(program, Lambdas.of(lambda));
        GroundStateSearch greedy = new GroundStateSearch(qubo, budget::isSpent);
        long relaxed = BigDecimal.valueOf(Math.nextUp(-greedy.start()))
                .movePointRight(program.objective().scale())
                .longValue();
        long[] best = program.isFeasible(greedy.best()) ? greedy.best() : Bits.zeros(program.decisions());

        CpSat.Solution answer = CpSat.maximise(() -> model(program), program.decisions(), budget, share);
        long[] found = answer.state();
        if (found != null && program.value(found) >= program.value(best)) {
            best = found;
        }
        long revenue = program.value(best);
        long total = Arrays.stream(program.objective().linear()).sum();
        long bound = Math.min(answer.bound(), Math.min(relaxed, total));
        if (!program.isFeasible(best) || revenue > bound || (answer.finished() && revenue != bound)) {
            throw new IllegalStateException("CP-SAT's answer does not hold in exact arithmetic");
        }
        return new Optimum(best, revenue, bound);
    }

    private static CpModelProto model(BinaryProgram program) {
        CpSatModel model = new CpSatModel(program, 1);
        program.rows().forEach(model::require);
        return model.build();
    }
}
