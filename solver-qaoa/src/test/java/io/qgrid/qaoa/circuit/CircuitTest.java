package io.qgrid.qaoa.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.qaoa.Examples;
import io.qgrid.qaoa.PlainSimulator;
import io.qgrid.testing.Cases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CircuitTest {
    private static final Hamiltonian TRIANGLE = new Hamiltonian(
            0,
            new double[] {1, 0, 0},
            List.of(new Hamiltonian.ZzTerm(0, 1, 1), new Hamiltonian.ZzTerm(0, 2, 2), new Hamiltonian.ZzTerm(1, 2, 3)));

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9})
    void theGatesPrepareTheQaoaStateWithVariableJOnQubitJ(int qubits) {
        Random random = new Random(qubits);
        Hamiltonian cost = Examples.hamiltonian(qubits, random);
        for (int layers = 1; layers <= 3; layers++) {
            Angles angles = Examples.angles(layers, random);
            double[] expected = PlainSimulator.qaoa(Examples.energies(cost), angles);
            for (Device device : List.of(Device.TRAPPED_ION, Device.SUPERCONDUCTING)) {
                PlainSimulator state = new PlainSimulator(qubits);
                new Circuit(cost, device, layers).forEachGate(angles, state::apply);
                assertThat(state.probabilities()).containsExactly(expected, within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mdkp-6-4", "mukp-4-3", "mukp-6-4"})
    void heavyHexGatesJoinNoQubitToMoreThanThreeOthersAndTheSizeCountsThem(String name) {
        Circuit circuit = new Circuit(Hamiltonian.of(Cases.named(name).qubo("1"), () -> {}), Device.SUPERCONDUCTING, 3);
        List<Gate> gates = new ArrayList<>();
        circuit.forEachGate(Examples.angles(3, new Random(1)), gates::add);
        gates.removeIf(gate -> gate.wires().length == 1);

        long[] linked = new long[circuit.qubits()];
        for (Gate gate : gates) {
            linked[gate.wires()[0]] |= 1L << gate.wires()[1];
            linked[gate.wires()[1]] |= 1L << gate.wires()[0];
        }
        assertThat(Arrays.stream(linked)).allMatch(links -> Long.bitCount(links) <= 3);
        assertThat(gates).hasSize((int) circuit.size(() -> {}).twoQubitGates());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mukp-3-2", "mukp-6-4"})
    void everyCouplingOfASparseLayerIsAppliedOnceToItsOwnVariables(String name) {
        Hamiltonian cost = Hamiltonian.of(Cases.named(name).qubo("1"), () -> {});
        Circuit circuit = new Circuit(cost, new Device(true, 0, 0, 0), 2);

        Trajectory run =
                Trajectory.draw(circuit, new Angles(List.of(1.0, 1.0), List.of(0.1, 0.1)), new SplittableRandom(0));

        assertThat(run.phases()).hasSize(2).allMatch(phase -> phase.couplings().equals(cost.couplings()));
        assertThat(circuit.size(() -> {}).swaps())
                .isLessThan(2L * 2 * cost.couplings().size());
    }

    @Test
    void aTriangleTakesThreeGatesOnIonsAndOneSwapOnHeavyHex() {
        Circuit.GateCounts ions = new Circuit(TRIANGLE, Device.TRAPPED_ION, 2).size(() -> {});
        Circuit.GateCounts chain = new Circuit(TRIANGLE, Device.SUPERCONDUCTING, 2).size(() -> {});

        assertThat(List.of(ions.twoQubitGates(), ions.swaps(), ions.depth())).containsExactly(6L, 0L, 10L);
        assertThat(List.of(chain.twoQubitGates(), chain.swaps())).containsExactly(14L, 2L);
        assertThat(new Circuit(TRIANGLE, Device.SUPERCONDUCTING, 2)
                        .gatesByPair()
                        .values())
                .containsExactlyInAnyOrder(4, 4, 6);
    }

    @Test
    void aQubitSurvivesEachOfItsGatesAndItsReadout() {
        Device device = new Device(false, 0.01, 0.03, 0.05);

        Noise noise = Noise.of(new Circuit(TRIANGLE, device, 2));

        assertThat(noise.damp(TRIANGLE).field(0)).isCloseTo(Math.pow(0.98, 3) * Math.pow(0.96, 4) * 0.9, within(1e-12));
    }
}
