package io.qgrid.qaoa.statevector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.qaoa.Examples;
import io.qgrid.qaoa.PlainSimulator;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.measurement.StateDistribution;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qaoa.onelayer.ClosedFormExpectation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateVectorTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18})
    void agreesWithAPlainSimulator(int qubits) {
        Random random = new Random(qubits);
        Hamiltonian cost = Examples.hamiltonian(qubits, random);
        Angles angles = Examples.angles(1 + (qubits + 1) % 4, random);
        double[] energies = Examples.energies(cost);
        double[] expected = PlainSimulator.qaoa(energies, angles);

        StateVector state = new StateVector(cost, AmplitudeKernel.fastest(), Examples.threads(2));

        StateDistribution actual = state.probabilities(angles);
        double total = actual.total();
        assertThat(PlainSimulator.distance(expected, x -> actual.weight(x) / total))
                .isLessThan(1e-6);
        double mean = PlainSimulator.mean(expected, x -> energies[x]);
        assertThat(actual.mean(cost)).isCloseTo(mean, within(1e-6));
        assertThat(state.expectation(angles, cost)).isCloseTo(mean, within(1e-5));
    }

    @Test
    void staysAccurateOverAThousandLayersAndAtQuarterTurns() {
        Random random = new Random(0);
        Hamiltonian cost = Examples.hamiltonian(6, random);
        double[] energies = Examples.energies(cost);
        Angles turns = new Angles(List.of(0.2, 0.1, 0.3, 0.4), List.of(Math.PI / 4, Math.PI / 2, 0.0, -Math.PI / 4));
        for (Angles angles : List.of(turns, Examples.angles(1000, random))) {
            assertThat(new StateVector(cost, AmplitudeKernel.fastest(), Examples.threads(1)).expectation(angles, cost))
                    .isCloseTo(
                            PlainSimulator.mean(PlainSimulator.qaoa(energies, angles), x -> energies[x]), within(1e-4));
        }
    }

    /** From 27 qubits a layer takes several passes, and the state several arrays. */
    @ParameterizedTest
    @ValueSource(ints = {23, 27})
    void agreesWithTheClosedFormOnLargeStates(int qubits) {
        Hamiltonian cost = Examples.hamiltonian(qubits, new Random(qubits));
        SimulationThreads threads = Examples.threads(2);
        // A cost layer of no length joins the mixers on either side of it.
        Angles angles = new Angles(List.of(0.1, 0.0), List.of(-1.0, 0.6));

        assertThat(new StateVector(cost, AmplitudeKernel.fastest(), threads).expectation(angles, cost))
                .isCloseTo(new ClosedFormExpectation(cost, cost, threads).expectation(0.1, -0.4), within(1e-5));
    }

    @Test
    void tilingsMixEachQubitOnceAndTheirTilesDoNotOverlap() {
        for (int qubits = 10; qubits <= 34; qubits++) {
            List<Tiling> tilings = Tiling.covering(qubits);
            assertThat(tilings.stream()
                            .flatMapToInt(tiling -> IntStream.range(tiling.firstMixed(), tiling.endMixed()))
                            .toArray())
                    .isEqualTo(IntStream.range(0, qubits).toArray());
            for (Tiling tiling : tilings) {
                long inside = IntStream.of(tiling.localQubits())
                        .mapToLong(qubit -> 1L << qubit)
                        .sum();
                long outside = tiling.origin(tiling.tiles() - 1);
                assertThat(inside & outside).isZero();
                assertThat(inside | outside).isEqualTo((1L << qubits) - 1);
            }
        }
    }

    @Test
    void theVectorKernelGivesTheScalarKernelsBits() {
        assertThat(AmplitudeKernel.fastest()).isNotInstanceOf(ScalarKernel.class);
        assertThat(Digest.of(AmplitudeKernel.fastest(), 1, 9, 14, 17, 20))
                .isEqualTo(Digest.of(new ScalarKernel(), 1, 9, 14, 17, 20));
    }

    /** A JVM fixes its vector width when it starts. Width 0 is one without the Vector API. */
    @ParameterizedTest
    @ValueSource(ints = {0, 8, 16, 32})
    void everyVectorWidthGivesTheSameBits(int bytes) throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=" + (bytes == 0 ? "java.base" : "jdk.incubator.vector"),
                        "-XX:MaxVectorSize=" + bytes,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Digest.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(Digest.of(new ScalarKernel(), 1, 3, 12))
                .contains(bytes == 0 ? "ScalarKernel" : "VectorKernel");
    }

    /** Every bit of some final states, in a line. */
    static final class Digest {
        public static void main(String[] arguments) {
            AmplitudeKernel kernel = AmplitudeKernel.fastest();
            System.out.println(kernel.getClass() + " " + of(kernel, 1, 3, 12));
        }

        static String of(AmplitudeKernel kernel, int... sizes) {
            long hash = 0;
            for (int qubits : sizes) {
                Random random = new Random(qubits);
                Hamiltonian cost = Examples.hamiltonian(qubits, random);
                StateVector state = new StateVector(cost, kernel, Examples.threads(1));
                Angles angles = Examples.angles(2, random);
                hash = 31 * hash + Double.doubleToLongBits(state.expectation(angles, cost));
                StateDistribution all = state.probabilities(angles);
                for (int x = 0; x < 1 << qubits; x++) {
                    hash = 31 * hash + Double.hashCode(all.weight(x));
                }
            }
            return "digest " + hash;
        }
    }
}
