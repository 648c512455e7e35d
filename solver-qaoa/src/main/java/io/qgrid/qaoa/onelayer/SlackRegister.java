package io.qgrid.qaoa.onelayer;

import io.qgrid.qaoa.circuit.Hamiltonian;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A set of slack qubits that no coupling joins to a slack qubit outside it, and the decision qubits coupled to it. */
record SlackRegister(int[] slack, int[] decisions) {
    /** All registers of a Hamiltonian of fewer than 64 qubits, by {@link #reach}. */
    static List<SlackRegister> of(Hamiltonian cost, int decisions) {
        List<SlackRegister> registers = new ArrayList<>();
        long decisionMask = (1L << decisions) - 1;
        long unassigned = ((1L << cost.qubits()) - 1) & ~decisionMask;
        while (unassigned != 0) {
            long members = Long.lowestOneBit(unassigned);
            while ((members & unassigned) != 0) {
                int next = Long.numberOfTrailingZeros(members & unassigned);
                unassigned &= ~(1L << next);
                for (int neighbour : cost.neighbours(next)) {
                    members |= 1L << neighbour;
                }
            }
            registers.add(new SlackRegister(bitsOf(members & ~decisionMask), bitsOf(members & decisionMask)));
        }
        registers.sort(Comparator.comparingInt(SlackRegister::reach));
        return registers;
    }

    static int[] bitsOf(long mask) {
        return IntStream.range(0, Long.SIZE - Long.numberOfLeadingZeros(mask))
                .filter(bit -> (mask >>> bit & 1) != 0)
                .toArray();
    }

    /** The state in which some qubits have the bits of {@code packed}, and all others are 0. */
    static long spread(int packed, int[] qubits) {
        long state = 0;
        for (int position = 0; position < qubits.length; position++) {
            state |= (long) (packed >> position & 1) << qubits[position];
        }
        return state;
    }

    /** The reverse of {@link #spread}: the bits that some qubits have in a state. */
    static int pack(long state, int[] qubits) {
        int packed = 0;
        for (int position = 0; position < qubits.length; position++) {
            packed |= (int) (state >>> qubits[position] & 1) << position;
        }
        return packed;
    }

    /** One more than the highest decision qubit that the register is coupled to, or 0 if there is none. */
    int reach() {
        return decisions.length == 0 ? 0 : decisions[decisions.length - 1] + 1;
    }

    int qubits() {
        return slack.length + decisions.length;
    }
}
