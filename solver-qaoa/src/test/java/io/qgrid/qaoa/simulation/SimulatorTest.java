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
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.circuit.Noise;
import io.qgrid.qaoa.measurement.ExactShares;
import io.qgrid.qaoa.measurement.StateDistribution;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qaoa.onelayer.FactoredState;
import io.qgrid.qaoa.statevector.StateVector;
import io.qgrid.qubo.Qubo;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Qubos;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each method against brute force, on random knapsacks and general programs under every encoding, with and without noise. */
class SimulatorTest {
    private static final SimulationMethod FACTORED = new SimulationMethod(true, 0, 0);

    record Trial(String name, Qubo qubo, SimulationMethod method, Angles angles, Noise noise) {
        Simulator simulator() {
            return new Simulator(qubo.program(), Hamiltonian.of(qubo, () -> {}), noise, method, Examples.threads(2));
        }

        /** The simulator leaves out the objective's constant. */
        double[] energies() {
            double constant = qubo.program().objective().energy(0).doubleValue();
            return Arrays.stream(Examples.energies(qubo))
                    .map(energy -> energy - constant)
                    .toArray();
        }

        double[] probabilities(double[] energies) {
            double[] read = PlainSimulator.qaoa(energies, angles);
            for (int qubit = 0; qubit < qubo.variables(); qubit++) {
                depolarise(read, 0, 1 << qubit, noise.survival());
            }
            noise.links().forEach(link -> depolarise(read, 1 << link.first(), 1 << link.second(), link.survival()));
            return read;
        }

        private static void depolarise(double[] read, int one, int other, double survival) {
            double[] old = read.clone();
            Arrays.setAll(
                    read,
                    x -> survival * old[x]
                            + (1 - survival) * (old[x] + old[x ^ one] + old[x ^ other] + old[x ^ one ^ other]) / 4);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static List<Trial> trials() {
        Random random = new Random(7);
        List<Trial> trials = new ArrayList<>();
        for (Encoding encoding : Encodings.ALL) {
            for (int number = 0; number < 9; number++) {
                Qubo qubo;
                do {
                    qubo = Qubos.of(Qubos.tiny(random), encoding.label(), "0.74");
                } while (qubo.variables() > 12);
                trials.add(trial(encoding.label() + " knapsack ", number, qubo, random));
            }
        }
        for (Encoding encoding : Encodings.ALL) {
            for (int number = 0; number < 18; number++) {
                trials.add(trial(encoding.label() + " program ", number, Examples.general(random, encoding), random));
            }
        }
        return trials;
    }

    /** The number chooses the method, the layers and the device. */
    private static Trial trial(String name, int number, Qubo qubo, Random random) {
        boolean factored = number % 3 == 0;
        // The device of number 7 makes every coupled pair random for certain.
        Device device =
                number % 2 == 0 ? Device.IDEAL : new Device(number % 9 < 5, 0.02, number == 7 ? 0.75 : 0.01, 0.03);
        return new Trial(
                name + number,
                qubo,
                factored ? FACTORED : SimulationMethod.stateVector(qubo.variables()),
                Examples.angles(factored ? 1 : number % 3, random),
                Noise.of(new Circuit(Hamiltonian.of(qubo, () -> {}), device, 2)));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void exactValuesAreThoseOfBruteForce(Trial trial) {
        double[] energies = trial.energies();
        double[] expected = trial.probabilities(energies);
        ExactShares shares = PlainSimulator.shares(expected, trial.qubo.program());

        Simulator.Measurement actual =
                trial.simulator().measure(trial.angles, 0, new SplittableRandom(1), (s, c) -> {});

        assertThat(actual.expectation())
                .isCloseTo(
                        PlainSimulator.mean(expected, x -> energies[x]),
                        within(trial.angles.layers() == 1 ? 1e-9 : 1e-4));
        assertThat(actual.shares().feasible()).isCloseTo(shares.feasible(), within(1e-6));
        assertThat(actual.shares().optimal()).isCloseTo(shares.optimal(), within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void samplesFollowTheJointDistribution(Trial trial) {
        int shots = 50_000;
        double[] expected = trial.probabilities(trial.energies());
        int[] counts = new int[expected.length];

        trial.simulator()
                .measure(trial.angles, shots, new SplittableRandom(2), (state, count) -> counts[(int) state] += count);

        PlainSimulator.assertDrawnFrom(expected, counts, shots);
    }

    @ParameterizedTest
    @MethodSource("trials")
    void theCvarIsTheMeanOfTheLowestShareOfEnergies(Trial trial) {
        double[] energies = trial.energies();
        double[] probabilities = trial.probabilities(energies);
        double share = 0.3;
        double left = share;
        double expected = 0;
        for (int x : IntStream.range(0, energies.length)
                .boxed()
                .sorted(Comparator.comparingDouble(state -> energies[state]))
                .toList()) {
            expected += Math.min(left, probabilities[x]) * energies[x] / share;
            left -= Math.min(left, probabilities[x]);
        }
        Hamiltonian cost = Hamiltonian.of(trial.qubo, () -> {});
        double spread = cost.spread();

        assertThat(trial.simulator().exactCvar(trial.angles, share)).isCloseTo(expected, within(1e-5 * spread));
        assertThat(trial.simulator().sampledCvar(cost, trial.angles, share, 20_000, new SplittableRandom(3)))
                .isCloseTo(expected, within(0.06 * spread));
    }

    @Test
    void theMethodsAgreeOnALargeCircuit() {
        Qubo qubo = Cases.named("mukp-5-2").qubo("1");
        Hamiltonian cost = Hamiltonian.of(qubo, () -> {});
        int decisions = qubo.program().decisions();
        SimulationThreads threads = Examples.threads(2);

        StateDistribution factored = new FactoredState(cost, decisions, 0.003, -0.4, threads).marginal(decisions);
        StateDistribution dense = new StateVector(cost, threads)
                .probabilities(new Angles(List.of(0.003), List.of(-0.4)))
                .marginal(decisions);

        double total = factored.total();
        double[] expected =
                IntStream.range(0, 1 << decisions).mapToDouble(dense::weight).toArray();
        assertThat(PlainSimulator.distance(expected, x -> factored.weight(x) / total))
                .isLessThan(1e-6);
        assertThat(SimulationMethod.forOneLayer(cost, decisions, 1000).isFactored())
                .isTrue();
    }

    @Test
    void aNearlyFlatDistributionGivesEveryShotAndReachesTheLastStates() {
        Hamiltonian cost = Examples.hamiltonian(22, new Random(1));
        int[] byTopBits = new int[16];

        new StateVector(cost, Examples.threads(2))
                .probabilities(new Angles(List.of(1e-6), List.of(-0.1)))
                .sample(160_000, new SplittableRandom(4), (state, count) -> byTopBits[(int) (state >> 18)] += count);

        assertThat(IntStream.of(byTopBits).sum()).isEqualTo(160_000);
        assertThat(IntStream.of(byTopBits)).allMatch(count -> Math.abs(count - 10_000) < 450);
    }
}
