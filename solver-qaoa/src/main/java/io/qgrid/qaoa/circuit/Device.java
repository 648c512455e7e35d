package io.qgrid.qaoa.circuit;

import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.QaoaSpec;

/**
 * Simulated hardware. Gate errors are average infidelities, as vendors quote them.
 *
 * @param isHeavyHex whether each qubit is connected only to its two or three neighbours in a lattice, by CX; otherwise
 *     every pair has a ZZ gate
 */
public record Device(boolean isHeavyHex, double oneQubitError, double twoQubitError, double readoutError) {
    public static final Device IDEAL = new Device(false, 0, 0, 0);

    /** IonQ Aria. */
    public static final Device TRAPPED_ION = new Device(false, 0.0005, 0.004, 0.0039);

    /** The medians of IBM's Heron r2 processor fez on 2025-02-26. */
    public static final Device SUPERCONDUCTING = new Device(true, 0.00023, 0.0038, 0.0076);

    /** A gate on d levels with average infidelity r leaves a random state with probability {@code r d / (d - 1)}. */
    double depolarising(int qubits) {
        return qubits == 1 ? 2 * oneQubitError : 4 * twoQubitError / 3;
    }

    public static Device of(Settings settings) {
        Device named = switch (settings.get(QaoaSpec.DEVICE)) {
            case "trapped-ion" -> TRAPPED_ION;
            case "superconducting" -> SUPERCONDUCTING;
            default -> IDEAL;
        };
        return new Device(
                named.isHeavyHex,
                settings.find(QaoaSpec.ONE_QUBIT_ERROR).orElse(named.oneQubitError),
                settings.find(QaoaSpec.TWO_QUBIT_ERROR).orElse(named.twoQubitError),
                settings.find(QaoaSpec.READOUT_ERROR).orElse(named.readoutError));
    }
}
