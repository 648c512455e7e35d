package io.qgrid.qaoa;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.testing.Cases;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A measurement that runs out of time keeps what it has, wherever that happens, and nothing biased. */
class InterruptionTest {
    private static final Qubo QUBO = Cases.named("mdkp-3-2").qubo("1");

    /** The first needs no state vector. The second looks at the clock in the middle of its shots. */
    @ParameterizedTest
    @CsvSource({"layers=1 shots=5", "layers=2 shots=4500 cvar=0.5 device=trapped-ion"})
    void finishedShotsAndValuesAreKeptAndUnfinishedShotsAreNot(String settings) {
        Outcome whole = Examples.solve(QUBO, settings + " optimizer=none");

        List<Outcome> outcomes = stoppedAtEachLook(settings + " optimizer=none");

        assertThat(outcomes).allSatisfy(outcome -> {
            assertThat(whole.details()).containsAllEntriesOf(outcome.details());
            if (outcome.readout() != null) {
                assertThat(outcome.readout()).usingRecursiveComparison().isEqualTo(whole.readout());
            }
        });
        assertThat(outcomes).anyMatch(outcome -> outcome.readout() == null);
        assertThat(outcomes).anySatisfy(outcome -> {
            assertThat(outcome.readout()).isNotNull();
            assertThat(outcome.details()).containsKey("expectation").doesNotContainKey("exact_p_optimal");
        });
    }

    @Test
    void theTrajectoriesDrawnSoFarAreThoseOfAJobWithFewerShots() {
        String settings = "optimizer=none layers=2 device=trapped-ion noise=trajectories shots=";
        Outcome three = Examples.solve(QUBO, settings + 3);

        assertThat(stoppedAtEachLook(settings + 5))
                .filteredOn(outcome -> outcome.message().equals("time ran out after 3 of 5 shots"))
                .isNotEmpty()
                .allSatisfy(outcome -> {
                    assertThat(outcome.readout()).usingRecursiveComparison().isEqualTo(three.readout());
                    assertThat(outcome.details()).containsKey("mean_energy").isEqualTo(three.details());
                });
    }

    /** One outcome for each look at the clock that the measurement takes, with time up from that look on. */
    private static List<Outcome> stoppedAtEachLook(String settings) {
        Task task = Examples.task(QUBO, settings);
        SimulationPlan plan = SimulationPlan.toSolve(QUBO, task.settings(), 1 << 30);
        List<Outcome> outcomes = new ArrayList<>();
        while (true) {
            Countdown clock = new Countdown();
            QaoaRun run = new QaoaRun(task, plan, clock);
            clock.looksLeft = outcomes.size();
            Outcome outcome = run.solve();
            if (outcome.status() != Status.TIME_LIMIT) {
                return outcomes;
            }
            outcomes.add(outcome);
        }
    }

    private static final class Countdown implements SimulationThreads {
        int looksLeft = Integer.MAX_VALUE;

        @Override
        public void parallel(int count, IntConsumer body) {
            IntStream.range(0, count).forEach(body);
        }

        @Override
        public boolean shouldStop() {
            return looksLeft-- <= 0;
        }
    }
}
