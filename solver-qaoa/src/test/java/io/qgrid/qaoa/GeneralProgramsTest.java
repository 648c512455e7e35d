package io.qgrid.qaoa;

import static io.qgrid.qaoa.Examples.number;
import static io.qgrid.qaoa.Examples.settings;
import static io.qgrid.qaoa.Examples.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Sense;
import io.qgrid.qaoa.circuit.Gate;
import io.qgrid.qaoa.circuit.Gate.GateType;
import io.qgrid.qaoa.measurement.ExactShares;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole jobs and exports on programs that are no knapsacks. */
class GeneralProgramsTest {
    private static final String NOISELESS = " one-qubit-error=0 two-qubit-error=0 readout-error=0";
    private static final Pattern QASM_GATE = Pattern.compile("(?m)^(h|rx|rz|rzz|cx)(?:\\((.*)\\))? (q\\[.*);$");

    static List<Encoding> encodings() {
        return Encodings.ALL;
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void theReportedValuesAreThoseOfThePlainSimulatorAtTheReportedAngles(Encoding encoding) {
        Random random = new Random(11);
        for (int trial = 0; trial < 8; trial++) {
            Qubo qubo = Examples.general(random, encoding);
            double[] energies = Examples.energies(qubo);
            for (String settings :
                    List.of("shots=0", "layers=1", "layers=2 cvar=0.4", "estimator=shots optimizer=spsa")) {
                Outcome outcome = solve(qubo, settings + " max-evaluations=6");

                double[] expected = PlainSimulator.qaoa(energies, Examples.angles(outcome));
                ExactShares shares = PlainSimulator.shares(expected, qubo.program());
                assertThat(outcome.status()).isEqualTo(Status.OK);
                assertThat(number(outcome, "expectation"))
                        .isCloseTo(PlainSimulator.mean(expected, x -> energies[x]), within(1e-3));
                assertThat(number(outcome, "exact_p_feasible")).isCloseTo(shares.feasible(), within(1e-6));
                assertThat(number(outcome, "exact_p_optimal")).isCloseTo(shares.optimal(), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void theExportedCircuitHasTheProbabilitiesAndTheGatesOfTheSolvedOne(Encoding encoding) throws IOException {
        Random random = new Random(12);
        for (int trial = 0; trial < 12; trial++) {
            Qubo qubo = Examples.general(random, encoding);
            String device = trial % 2 == 0 ? "ideal" : "superconducting" + NOISELESS;
            String settings = "max-evaluations=4 layers=" + (1 + trial % 3) + " device=" + device;
            Outcome solved = solve(qubo, settings);
            StringBuilder text = new StringBuilder();

            CircuitExport.qasm(Examples.task(qubo, settings), text);

            List<Gate> gates = QASM_GATE
                    .matcher(text)
                    .results()
                    .map(GeneralProgramsTest::gate)
                    .toList();
            PlainSimulator state = new PlainSimulator(qubo.variables());
            gates.forEach(state::apply);
            assertThat(state.probabilities())
                    .containsExactly(
                            PlainSimulator.qaoa(Examples.energies(qubo), Examples.angles(solved)), within(1e-10));
            assertThat(gates).filteredOn(gate -> gate.wires().length == 2).hasSize((int)
                    number(solved, "two_qubit_gates"));
        }
    }

    private static Gate gate(MatchResult line) {
        return new Gate(
                GateType.valueOf(line.group(1).toUpperCase(Locale.ROOT)),
                line.group(2) == null ? 0 : Double.parseDouble(line.group(2)),
                Pattern.compile("\\d+")
                        .matcher(line.group(3))
                        .results()
                        .mapToInt(wire -> Integer.parseInt(wire.group()))
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "layers=1, expectation",
        "layers=2 cvar=0.3, cvar_energy",
        "estimator=shots cvar=0.3, cvar_energy",
        "device=trapped-ion noise=trajectories shots=50, mean_energy"
    })
    void aHugeConstantShiftsTheEnergiesAndChangesNothingElse(String settings, String energy) {
        long constant = 900_000_000_000_000L;
        Objective cut = Examples.ring(5).program().objective();
        Objective shifted = new Objective(cut.linear(), cut.products(), 0, Sense.MAX, -constant);

        Outcome plain = solve(Examples.ring(5), settings + " max-evaluations=20");
        Outcome large =
                solve(Qubo.unpenalised(new BinaryProgram(shifted, List.of())), settings + " max-evaluations=20");

        assertThat(Examples.angles(large)).isEqualTo(Examples.angles(plain));
        assertThat(large.readout().feasibleValues()).isEqualTo(plain.readout().feasibleValues());
        assertThat(number(large, energy)).isEqualTo(number(plain, energy) + constant);
    }

    /** One layer cuts 3/4 of a ring's edges at best (Farhi, Goldstone and Gutmann, arXiv:1411.4028), and chance 1/2. */
    @ParameterizedTest
    @CsvSource({"none, 0.70", "cobyla, 0.7499", "spsa, 0.745", "nelder-mead, 0.7499"})
    void theSearchFindsTheBestAnglesOfALargeSparseGraph(String optimizer, double share) {
        Outcome outcome = solve(Examples.ring(2000), "shots=0 optimizer=" + optimizer);

        assertThat(-number(outcome, "expectation") / 2000).isBetween(share, 0.75 + 1e-12);
        assertThat(number(outcome, "two_qubit_gates")).isEqualTo(2000);
    }

    @Test
    void aConstantObjectiveWithoutRowsMakesEveryShotOptimal() {
        Qubo qubo = Qubo.unpenalised(
                new BinaryProgram(new Objective(new long[3], Products.NONE, 1, Sense.MIN, -25), List.of()));

        Outcome outcome = solve(qubo, "layers=2 device=superconducting max-evaluations=8");

        assertThat(number(outcome, "expectation")).isEqualTo(2.5);
        assertThat(number(outcome, "exact_p_optimal")).isEqualTo(1, within(1e-6));
    }

    @Test
    void theObjectivesCouplingsCountInTheMemoryAndTheStepsOfTheClosedForm() {
        int leaves = 1_100_000;
        Qubo star = Examples.maxCut(
                leaves + 1, new int[leaves], IntStream.rangeClosed(1, leaves).toArray());

        assertThat(new QaoaSolver(new MemoryBudget(1 << 20)).refusal(star, settings("shots=0")))
                .hasValueSatisfying(
                        reason -> assertThat(reason).startsWith("the couplings of 1100001 qubits need 419.6 MiB"));
        assertThat(new QaoaSolver(new MemoryBudget(1 << 30)).refusal(star, settings("shots=0")))
                .hasValueSatisfying(reason -> assertThat(reason).contains("takes 1.2e+12 steps"));
    }

    @Test
    void aLargeQuboWithoutSlackIsRefusedShotsAndOfferedTheClosedForm() {
        assertThat(new QaoaSolver(new MemoryBudget(1 << 30)).refusal(Examples.ring(40), settings("max-qubits=40")))
                .hasValueSatisfying(reason -> assertThat(reason)
                        .startsWith("40 qubits do not fit")
                        .endsWith("shots 0 gives the expectation at any size"));
    }
}
