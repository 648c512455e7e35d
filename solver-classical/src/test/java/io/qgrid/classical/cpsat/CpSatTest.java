package io.qgrid.classical.cpsat;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.spec.ClassicalSpec;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CpSatTest {
    /** Presolve goes wrong at exactly the scale where some of a row's coefficients add up to 2^31. */
    @ParameterizedTest
    @CsvSource({"2147, true", "2148, false"})
    void presolveIsOffWhereManyModestCoefficientsAddUpTo2ToThe31(int items, boolean presolves) {
        long[] millions = LongStream.generate(() -> 1_000_000).limit(items).toArray();
        Instance instance = Qubos.knapsack(millions, millions, 2_000_000_000);

        assertThat(CpSat.isSafeToPresolve(CpSatModel.of(instance.program()).build()))
                .isEqualTo(presolves);
    }

    /** The branch and bound settles small quadratic programs before ip reaches CP-SAT, so the model is tested alone. */
    @Test
    void theModelOfAProgramWithProductsHasItsOptimum() {
        Random random = new Random(1);
        for (int round = 0; round < 150; round++) {
            BinaryProgram program = Programs.tiny(random).program();
            JobBudget budget = new JobBudget(ClassicalSpec.IP.parse(Map.of()), 1, new Cancellation());

            assertThat(CpSat.maximise(() -> CpSatModel.of(program), budget, 1, Double.POSITIVE_INFINITY)
                            .bound())
                    .isEqualTo(Programs.optimum(program).orElse(Long.MIN_VALUE));
        }
    }
}
