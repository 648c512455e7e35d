package io.qgrid.annealer;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Programs that are no knapsacks. */
class GeneralProgramsTest {
    private static final String ENCODINGS = "io.qgrid.annealer.Tasks#ENCODINGS";
    private static final String METHODS = "io.qgrid.annealer.Tasks#METHODS";

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void saAndSqaFindTheGroundStateOfTinyPrograms(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            Qubo qubo = Tasks.tinyQubo(random, encoding);
            for (String method : Tasks.GENERAL_METHODS) {
                assertFindsGround(qubo, "reads=512 sweeps=100 method=" + method);
            }
        }
    }

    /** Among the rows are equalities at 0, at-most-one rows and rows that cannot be broken; some programs have none. */
    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void slackFreeFindsTheGroundStateOfPackingPrograms(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            Sense sense = random.nextBoolean() ? Sense.MIN : Sense.MAX;
            long[] objective =
                    random.longs(6, 0, 10).map(value -> sense.sign() * value).toArray();
            long[][] rows = Stream.generate(() -> LongStream.concat(
                                    random.longs(6, 0, random.nextBoolean() ? 2 : 5),
                                    LongStream.of(-1, random.nextInt(5)))
                            .toArray())
                    .limit(random.nextInt(4))
                    .toArray(long[][]::new);
            Qubo qubo = Qubos.of(Programs.linear(sense, objective, rows), encoding, random.nextInt(15) + "e-1");
            assertFindsGround(qubo, "method=slack-free sweeps=200");
        }
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void largeSparseAndDenseQubosAreAnnealed(String method) {
        for (BinaryProgram program : List.of(Tasks.ring(20_000, 2, 100), Tasks.ring(501, 250, 100))) {
            Qubo qubo = Qubo.unpenalised(program);
            String settings = "reads=2 sweeps=10 method=" + method;
            assertThat(refusal(qubo, settings)).isEmpty();
            // Random states have an energy of 0, give or take about a thousand.
            assertThat(Tasks.solve(qubo, settings).readout().lowest().energy()).isLessThan(BigDecimal.valueOf(-10_000));
        }
    }

    @Test
    void couplingsCountTowardsTheLimitOnMemory() {
        String settings = "method=sqa slices=256";
        assertThat(refusal(Qubo.unpenalised(Tasks.ring(2040, 1, 5)), settings)).isEmpty();
        assertThat(refusal(Qubo.unpenalised(Tasks.ring(2040, 20, 5)), settings))
                .hasValueSatisfying(
                        reason -> assertThat(reason).contains("2040 variables and 40800 couplings", "513 MiB"));
    }

    private static Optional<String> refusal(Qubo qubo, String settings) {
        return new AnnealerSolver().refusal(qubo, Tasks.settings(settings));
    }

    private static void assertFindsGround(Qubo qubo, String settings) {
        BigDecimal ground = Qubos.states(qubo.program().decisions())
                .map(decisions -> qubo.energy(qubo.withBestSlack(decisions)))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        assertThat(refusal(qubo, settings)).isEmpty();
        assertThat(Tasks.solve(qubo, settings).readout().lowest().energy())
                .as(settings)
                .isEqualByComparingTo(ground);
    }
}
