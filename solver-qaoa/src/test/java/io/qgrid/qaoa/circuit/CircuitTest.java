package io.qgrid.qaoa.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.qaoa.Examples;
import io.qgrid.qaoa.PlainSimulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CircuitTest {
    private static final Hamiltonian TRIANGLE = new Hamiltonian(
            0,
            new double[] {1, 0, 0},
            List.of(
                    new Hamiltonian.Coupling(0, 1, 1),
                    new Hamiltonian.Coupling(0, 2, 2),
                    new Hamiltonian.Coupling(1, 2, 3)));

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

    @Test
    void aChainHasGatesBetweenNeighboursOnlyAndItsSizeCountsThem() {
        Random random = new Random(1);
        Circuit circuit = new Circuit(Examples.hamiltonian(30, random), Device.SUPERCONDUCTING, 3);
        List<Gate> gates = new ArrayList<>();
        circuit.forEachGate(Examples.angles(3, random), gates::add);
        gates.removeIf(gate -> gate.wires().length == 1);

        Circuit.Size size = circuit.size(() -> {});
        assertThat(gates)
                .hasSize((int) size.twoQubitGates())
                .allMatch(gate -> Math.abs(gate.wires()[0] - gate.wires()[1]) == 1);
        assertThat(size.depth()).isLessThan(3 * 8 * 30);
    }

    @Test
    void aTriangleTakesThreeGatesOnIonsAndOneSwapOnAChain() {
        Circuit.Size ions = new Circuit(TRIANGLE, Device.TRAPPED_ION, 2).size(() -> {});
        Circuit.Size chain = new Circuit(TRIANGLE, Device.SUPERCONDUCTING, 2).size(() -> {});

        assertThat(List.of(ions.twoQubitGates(), ions.swaps(), ions.depth())).containsExactly(6L, 0L, 10L);
        assertThat(List.of(chain.twoQubitGates(), chain.swaps())).containsExactly(14L, 2L);
        assertThat(chain.twoQubitGatesByVariable()).containsExactly(10, 10, 8);
    }

    @Test
    void aQubitSurvivesEachOfItsGatesAndItsReadout() {
        Device device = new Device(false, 0.01, 0.03, 0.05);

        Noise noise = Noise.of(device, 2, new Circuit(TRIANGLE, device, 2).size(() -> {}));

        assertThat(noise.survival()[0]).isCloseTo(Math.pow(0.98, 3) * Math.pow(0.96, 4) * 0.9, within(1e-12));
    }
}
