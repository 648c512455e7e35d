package io.qgrid.qaoa.circuit;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The local noise model, which moves every error to the end of the circuit: a qubit that is depolarised at any of its
 * gates is read as a random bit, independently of the others. It approximates the mean of all {@link Trajectory} runs.
 *
 * @param survival by variable, the chance that its bit is not replaced by a random one
 */
public record Noise(double[] survival) {
    /**
     * Each qubit has an H, and an RX in each layer. RZ is a change of reference frame on both kinds of hardware, and
     * has no error.
     */
    public static Noise of(Device device, int layers, Circuit.Size size) {
        double alone = StrictMath.pow(1 - device.depolarising(1), layers + 1) * (1 - 2 * device.readoutError());
        return new Noise(Arrays.stream(size.twoQubitGatesByVariable())
                .mapToDouble(gates -> alone * StrictMath.pow(1 - device.depolarising(2), (double) gates))
                .toArray());
    }

    public boolean isAbsent() {
        return Arrays.stream(survival).allMatch(chance -> chance == 1);
    }

    public double flipChance(int qubit) {
        return (1 - survival[qubit]) / 2;
    }

    /** The operator whose mean without noise is the mean of this one with it. */
    public Hamiltonian damp(Hamiltonian observable) {
        return isAbsent() ? observable : observable.scaledBy(survival);
    }

    /** What is read in place of a state. */
    public long corrupt(long state, SplittableRandom random) {
        long flips = 0;
        for (int qubit = 0; qubit < survival.length; qubit++) {
            flips |= (random.nextDouble() < flipChance(qubit) ? 1L : 0L) << qubit;
        }
        return state ^ flips;
    }
}
