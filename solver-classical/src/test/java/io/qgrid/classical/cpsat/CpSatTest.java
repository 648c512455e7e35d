package io.qgrid.classical.cpsat;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.problem.Instance;
import io.qgrid.testing.Qubos;
import java.util.stream.LongStream;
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
}
