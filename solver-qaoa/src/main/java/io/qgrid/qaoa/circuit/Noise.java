package io.qgrid.qaoa.circuit;

import io.qgrid.qaoa.circuit.Circuit.QubitPair;
import io.qgrid.qaoa.circuit.Hamiltonian.ZzTerm;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The local noise model, which moves every error to the end of the circuit: the qubits of a gate that depolarises are
 * read as random bits. It approximates the mean of all {@link Trajectory} runs.
 *
 * @param survival the chance that a qubit's one-qubit gates and its readout leave its bit alone
 * @param links the pairs of variables that share two-qubit gates with errors
 */
public record Noise(int qubits, double survival, List<NoisyPair> links) {
    /** With chance {@code survival}, no gate between two variables makes both random. {@code first < second}. */
    public record NoisyPair(int first, int second, double survival) {}

    /**
     * Each qubit has an H, and an RX in each layer. RZ is a change of reference frame on both kinds of hardware, and
     * has no error. A wrong reading is half as likely as a random one.
     */
    public static Noise of(Circuit circuit) {
        Device device = circuit.device();
        double alone =
                StrictMath.pow(1 - device.depolarising(1), circuit.layers() + 1) * (1 - 2 * device.readoutError());
        if (device.twoQubitError() == 0) {
            return new Noise(circuit.qubits(), alone, List.of());
        }
        List<NoisyPair> links = circuit.gatesByPair().entrySet().stream()
                .map(pair -> new NoisyPair(
                        pair.getKey().first(),
                        pair.getKey().second(),
                        StrictMath.pow(1 - device.depolarising(2), pair.getValue())))
                .toList();
        return new Noise(circuit.qubits(), alone, links);
    }

    public boolean isAbsent() {
        return survival == 1 && links.isEmpty();
    }

    /**
     * The operator whose mean without noise equals the noisy mean of the observable. Each term is scaled by the chance
     * that none of its qubits is made random.
     */
    public Hamiltonian damp(Hamiltonian observable) {
        if (isAbsent()) {
            return observable;
        }
        double[] lasts = new double[qubits];
        Arrays.fill(lasts, survival);
        Map<QubitPair, Double> shared = new HashMap<>();
        for (NoisyPair link : links) {
            lasts[link.first] *= link.survival;
            lasts[link.second] *= link.survival;
            shared.put(new QubitPair(link.first, link.second), link.survival);
        }
        double[] fields = new double[qubits];
        Arrays.setAll(fields, qubit -> observable.field(qubit) * lasts[qubit]);
        List<ZzTerm> couplings = observable.couplings().stream()
                .map(it -> {
                    double countedTwice = shared.getOrDefault(new QubitPair(it.first(), it.second()), 1.0);
                    double both = countedTwice == 0 ? 0 : lasts[it.first()] / countedTwice * lasts[it.second()];
                    return new ZzTerm(it.first(), it.second(), it.value() * both);
                })
                .toList();
        return new Hamiltonian(observable.constant(), fields, couplings);
    }

    /** Draws the bits that are read when the noise acts on a measured state. */
    public long corrupt(long state, SplittableRandom random) {
        long lost = 0;
        for (int qubit = 0; qubit < qubits; qubit++) {
            lost |= random.nextDouble() < survival ? 0 : 1L << qubit;
        }
        for (NoisyPair link : links) {
            lost |= random.nextDouble() < link.survival ? 0 : 1L << link.first | 1L << link.second;
        }
        return state ^ (lost & random.nextLong());
    }
}
