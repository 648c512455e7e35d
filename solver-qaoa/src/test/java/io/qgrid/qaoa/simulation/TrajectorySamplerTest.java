package io.qgrid.qaoa.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.qaoa.Examples;
import io.qgrid.qaoa.PlainSimulator;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Circuit;
import io.qgrid.qaoa.circuit.Device;
import io.qgrid.qaoa.circuit.Gate;
import io.qgrid.qaoa.circuit.Gate.GateType;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.testing.Cases;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Both noise models against a density matrix of a few qubits. */
class TrajectorySamplerTest {
    private static final Qubo QUBO = Cases.named("two-items").qubo("1");
    private static final Hamiltonian COST = Hamiltonian.of(QUBO, () -> {});
    private static final int QUBITS = COST.qubits();

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 1", "false, 2", "true, 3"})
    void shotsFollowTheDensityMatrix(boolean isHeavyHex, int layers) {
        Device device = new Device(isHeavyHex, 0.02, 0.015, 0.02);
        Angles angles = new Angles(
                List.of(0.03, 0.05, 0.06).subList(0, layers),
                List.of(-0.5, 1.2, -0.2).subList(0, layers));
        Circuit circuit = new Circuit(COST, device, layers);
        SimulationMethod method = layers == 1 ? new SimulationMethod(true, 0, 0) : SimulationMethod.stateVector(QUBITS);
        SimulationThreads threads = Examples.threads(1);
        Noise local = Noise.of(circuit);
        int shots = 12_000;
        double[] counts = new double[1 << QUBITS];

        new TrajectorySampler(circuit, new Simulator(QUBO.program(), COST, local, method, threads), threads)
                .sample(angles, shots, new SplittableRandom(1), (state, count) -> counts[(int) state] += count);

        double[] expected = densityMatrix(circuit, device, angles);
        double[] ideal = densityMatrix(circuit, Device.IDEAL, angles);
        // Pearson's statistic on 15 degrees of freedom exceeds 38 once in a thousand times.
        assertThat(pearson(counts, expected, shots)).isLessThan(38);
        assertThat(pearson(counts, ideal, shots)).isGreaterThan(200);
    }

    static List<Encoding> encodings() {
        return Encodings.ALL;
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void shotsOfAQuadraticProgramFollowTheDensityMatrix(Encoding encoding) {
        Random random = new Random(encoding.label().hashCode());
        for (int layers = 1; layers <= 2; layers++) {
            Qubo qubo = Stream.generate(() -> Examples.general(random, encoding))
                    .filter(it -> it.variables() <= 5
                            && it.products().size() > 0
                            && !it.terms().isEmpty())
                    .findFirst()
                    .orElseThrow();
            Hamiltonian cost = Hamiltonian.of(qubo, () -> {});
            Device device = new Device(random.nextBoolean(), 0.02, 0.015, 0.02);
            Circuit circuit = new Circuit(cost, device, layers);
            Angles angles = Examples.angles(layers, random);
            SimulationMethod method = new SimulationMethod(layers == 1, 0, 0);
            SimulationThreads threads = Examples.threads(1);
            int[] counts = new int[1 << cost.qubits()];

            new TrajectorySampler(
                            circuit, new Simulator(qubo.program(), cost, Noise.of(circuit), method, threads), threads)
                    .sample(angles, 3000, new SplittableRandom(1), (state, count) -> counts[(int) state] += count);

            PlainSimulator.assertDrawnFrom(densityMatrix(circuit, device, angles), counts, 3000);
        }
    }

    @Test
    void theLocalModelIsCloseAtOneLayerAndTrajectoriesReportNoExactValues() {
        Angles angles = new Angles(List.of(0.03), List.of(-0.35));
        String settings = "gammas=0.03 betas=-0.35 device=superconducting";
        Circuit circuit = new Circuit(COST, Device.SUPERCONDUCTING, 1);
        double noisy = PlainSimulator.mean(densityMatrix(circuit, Device.SUPERCONDUCTING, angles), COST::energy);
        double ideal = PlainSimulator.mean(densityMatrix(circuit, Device.IDEAL, angles), COST::energy);

        Outcome drawn = Examples.solve(QUBO, settings + " noise=trajectories shots=5000");

        assertThat(Examples.number(Examples.solve(QUBO, settings), "expectation"))
                .isCloseTo(noisy, within((noisy - ideal) / 3));
        assertThat(Examples.number(drawn, "mean_energy")).isCloseTo(noisy, within(0.03 * COST.spread()));
        assertThat(drawn.readout().samples()).isEqualTo(5000);
        assertThat(drawn.details()).doesNotContainKeys("expectation", "exact_p_feasible", "exact_p_optimal");
    }

    private static double pearson(double[] counts, double[] probabilities, int shots) {
        return PlainSimulator.mean(probabilities, x -> shots * Math.pow(counts[x] / shots / probabilities[x] - 1, 2));
    }

    /** The matrix is a vector on twice the qubits. A gate acts on its rows, and its conjugate on the columns. */
    private static double[] densityMatrix(Circuit circuit, Device device, Angles angles) {
        int qubits = circuit.qubits();
        PlainSimulator matrix = new PlainSimulator(2 * qubits);
        circuit.forEachGate(angles, gate -> {
            conjugate(matrix, gate);
            if (gate.type() != GateType.RZ) {
                PlainSimulator random = matrix.copy();
                for (int wire : gate.wires()) {
                    maybe(random, 0.5, new Gate(GateType.RX, Math.PI, wire));
                    maybe(random, 0.5, new Gate(GateType.RZ, Math.PI, wire));
                }
                matrix.blend(
                        gate.wires().length == 1 ? 2 * device.oneQubitError() : 4 * device.twoQubitError() / 3, random);
            }
        });
        for (int wire = 0; wire < qubits; wire++) {
            maybe(matrix, device.readoutError(), new Gate(GateType.RX, Math.PI, wire));
        }
        double[] diagonal = new double[1 << qubits];
        Arrays.setAll(diagonal, x -> matrix.real(x << qubits | x));
        return diagonal;
    }

    private static void maybe(PlainSimulator matrix, double chance, Gate gate) {
        PlainSimulator struck = matrix.copy();
        conjugate(struck, gate);
        matrix.blend(chance, struck);
    }

    private static void conjugate(PlainSimulator matrix, Gate gate) {
        matrix.apply(gate);
        int[] columns = Arrays.stream(gate.wires())
                .map(wire -> wire + matrix.qubits() / 2)
                .toArray();
        matrix.apply(new Gate(gate.type(), -gate.angle(), columns));
    }
}
