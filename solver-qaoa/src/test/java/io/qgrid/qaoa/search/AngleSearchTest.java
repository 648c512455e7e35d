package io.qgrid.qaoa.search;

import static io.qgrid.qaoa.Examples.number;
import static io.qgrid.qaoa.Examples.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.qaoa.Examples;
import io.qgrid.qaoa.PlainSimulator;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Task;
import io.qgrid.testing.Cases;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AngleSearchTest {
    private static final Qubo QUBO = Cases.named("mdkp-3-2").qubo("1");
    private static final double SPREAD = Hamiltonian.of(QUBO, () -> {}).spread();

    /** The least one-layer expectation on a grid of angles. */
    private static double gridMinimum = Double.POSITIVE_INFINITY;

    @BeforeAll
    static void scanAGrid() {
        double[] energies = Examples.energies(QUBO);
        for (int gamma = 1; gamma <= 30; gamma++) {
            for (int beta = 1; beta <= 30; beta++) {
                Angles angles = new Angles(List.of(0.08 * gamma / SPREAD), List.of(-0.025 * beta));
                gridMinimum = Math.min(
                        gridMinimum, PlainSimulator.mean(PlainSimulator.qaoa(energies, angles), x -> energies[x]));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cobyla", "spsa", "nelder-mead"})
    void eachOptimiserReachesTheMinimumOfOneLayer(String optimizer) {
        assertThat(number(solve(QUBO, "optimizer=none"), "expectation")).isGreaterThan(gridMinimum + 0.06 * SPREAD);
        assertThat(number(solve(QUBO, "optimizer=" + optimizer), "expectation"))
                .isLessThan(gridMinimum + 0.005 * SPREAD);
        assertThat(number(solve(QUBO, "estimator=shots shots=4000 optimizer=" + optimizer), "expectation"))
                .isLessThan(gridMinimum + 0.03 * SPREAD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cobyla", "spsa", "nelder-mead"})
    void noOptimiserExceedsItsEvaluationsOrEndsAboveItsStart(String optimizer) {
        double atStart = number(solve(QUBO, "layers=3 optimizer=none"), "expectation");
        for (int limit : new int[] {1, 2, 3, 12}) {
            Outcome outcome = solve(QUBO, "layers=3 max-evaluations=" + limit + " optimizer=" + optimizer);

            assertThat(number(outcome, "evaluations")).isBetween(Math.max(1.0, limit - 1), (double) limit);
            assertThat(number(outcome, "expectation")).isLessThanOrEqualTo(atStart + 1e-6);
        }
    }

    @Test
    void aSearchWhoseBudgetIsSpentKeepsTheBestAnglesThatItTried() {
        Task task = Examples.task(QUBO, "optimizer=spsa");
        double[] values = {5, 4, 1, 3, 2};
        List<Angles> tried = new ArrayList<>();
        ToDoubleFunction<Angles> objective = angles -> {
            tried.add(angles);
            if (tried.size() == values.length) {
                task.budget().cancellation().request();
            }
            return values[tried.size() - 1];
        };
        StartingAngles start = new StartingAngles(new Angles(List.of(1.0), List.of(1.0)), 1, 1, 0.4);

        AngleSearch.BestAngles best =
                new AngleSearch(objective, start, task.settings(), task.budget()).run(new SplittableRandom(1));

        assertThat(tried).doesNotHaveDuplicates();
        assertThat(best).isEqualTo(new AngleSearch.BestAngles(tried.get(2), 5, true));
    }

    @Test
    void moreLayersLowerTheExpectation() {
        double three = number(solve(QUBO, "layers=3"), "expectation");

        assertThat(three).isLessThan(gridMinimum);
        assertThat(number(solve(QUBO, "layers=12 max-evaluations=300"), "expectation"))
                .isLessThan(three);
    }

    @Test
    void theReportedAnglesReproduceTheResult() {
        Outcome optimised = solve(QUBO, "layers=2 optimizer=spsa");

        Outcome fixed = solve(QUBO, Examples.anglesAsSettings(optimised));

        assertThat(number(fixed, "evaluations")).isZero();
        assertThat(fixed.with("evaluations", 200)).usingRecursiveComparison().isEqualTo(optimised);
    }

    @Test
    void givenAnglesStartANamedOptimiser() {
        Outcome outcome = solve(QUBO, "gammas=-0.002 betas=0.3 optimizer=cobyla");

        assertThat(Examples.angles(outcome).gamma(0)).isNegative();
        assertThat(number(outcome, "expectation")).isLessThan(gridMinimum + 0.005 * SPREAD);
    }

    @Test
    void startsAreConstantRampedOrRandom() {
        Angles scaled = Examples.angles(solve(QUBO, "layers=4 optimizer=none start=scaled"));
        Angles ramp = Examples.angles(solve(QUBO, "layers=4 optimizer=none"));
        Angles random = Examples.angles(solve(QUBO, "layers=40 optimizer=none start=random"));

        assertThat(scaled.gammas())
                .allSatisfy(gamma -> assertThat(gamma * SPREAD).isCloseTo(1.2, within(1e-12)));
        assertThat(ramp.gammas()).isSorted().doesNotHaveDuplicates().allMatch(gamma -> gamma > 0);
        assertThat(ramp.betas()).isSorted().doesNotHaveDuplicates().allMatch(beta -> beta < 0);
        assertThat(random.gammas())
                .allMatch(gamma -> Math.abs(gamma) <= 2 * Math.PI)
                .anyMatch(gamma -> gamma < -4)
                .anyMatch(gamma -> gamma > 4);
    }

    @Test
    void optimisingTheTailLowersIt() {
        Outcome forTheMean = solve(QUBO, "layers=2");
        double tailOfThat = number(solve(QUBO, "cvar=0.1 " + Examples.anglesAsSettings(forTheMean)), "cvar_energy");

        assertThat(number(solve(QUBO, "layers=2 cvar=0.1"), "cvar_energy")).isLessThan(tailOfThat);
    }

    @Test
    void noiseRaisesTheExpectationUnlessItsErrorsAreSetToZero() {
        String angles = Examples.anglesAsSettings(solve(QUBO, "layers=2"));
        double ideal = number(solve(QUBO, angles), "expectation");
        double ions = number(solve(QUBO, angles + " device=trapped-ion"), "expectation");
        String noErrors = " one-qubit-error=0 two-qubit-error=0 readout-error=0";

        assertThat(ions).isGreaterThan(ideal);
        assertThat(number(solve(QUBO, angles + " device=superconducting"), "expectation"))
                .isGreaterThan(ions);
        assertThat(number(solve(QUBO, angles + " device=superconducting" + noErrors), "expectation"))
                .isEqualTo(ideal);
    }
}
