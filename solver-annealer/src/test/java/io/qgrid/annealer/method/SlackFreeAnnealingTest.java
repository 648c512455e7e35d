package io.qgrid.annealer.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.annealer.Tasks;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Outcome;
import io.qgrid.testing.Cases;
import io.qgrid.testing.PublicFiles;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

class SlackFreeAnnealingTest {
    private static final String ENCODINGS = "io.qgrid.annealer.Tasks#ENCODINGS";

    @ParameterizedTest
    @MethodSource({"io.qgrid.testing.Cases#small", "io.qgrid.testing.Cases#large"})
    void reachesTheProvenOptimumWithItsDefaults(Cases.Case known) {
        Sample lowest =
                Tasks.solve(known.qubo("1.02"), "method=slack-free").readout().lowest();
        assertThat(lowest.feasible()).isTrue();
        assertThat(lowest.energy())
                .isEqualByComparingTo(
                        known.expected().get("optimum").decimalValue().negate());
    }

    /** Decimal revenues, revenues of very different sizes, and tight capacities whose average price is far too low. */
    @ParameterizedTest
    @CsvSource({"orlib/mknap1.txt, 2", "orlib/mknap2.txt, 1", "orlib/mknap2.txt, 6", "orlib/mknap2.txt, 45"})
    void reachesThePublishedOptimumOfUnevenInstances(String file, int number) {
        Instance instance = PublicFiles.read(file).get(number - 1);
        Outcome outcome = Tasks.solve(Qubos.of(instance, "binary", "1.02"), "method=slack-free");
        assertThat(outcome.readout().lowest().energy().negate()).isEqualByComparingTo(instance.statedOptimum());
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void minimisesTheJobsOwnQuboWhetherOrNotThatIsFeasible(String encoding) {
        for (String name : List.of("mdkp-10-5", "mukp-4-3")) {
            for (String multiplier : List.of("0.001", "0.03", "0.5", "1.02", "3", "100")) {
                Qubo qubo = Qubos.of(Cases.named(name).instance(), encoding, multiplier);
                BigDecimal ground = Qubos.states(qubo.program().decisions())
                        .map(decisions -> qubo.energy(qubo.withBestSlack(decisions)))
                        .min(Comparator.naturalOrder())
                        .orElseThrow();
                assertThat(Tasks.solve(qubo, "method=slack-free")
                                .readout()
                                .lowest()
                                .energy())
                        .as("%s at %s", name, multiplier)
                        .isEqualByComparingTo(ground);
            }
        }
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void returnsWholeStatesWhoseSlackNoFlipImproves(String encoding) {
        Qubo qubo = Qubos.of(Cases.named("mukp-6-4").instance(), encoding, "0.2");
        for (String sample : Tasks.samples(qubo, "method=slack-free reads=10 sweeps=2")) {
            for (int j = qubo.program().decisions(); j < qubo.variables(); j++) {
                long[] flipped = Bits.parse(sample);
                Bits.set(flipped, j, !Bits.get(flipped, j));
                assertThat(qubo.energy(flipped)).isGreaterThanOrEqualTo(qubo.energy(Bits.parse(sample)));
            }
        }
    }
}
