package io.qgrid.qaoa.circuit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Orders the couplings of one cost layer, which commute, and brings the two variables of each together. */
final class Routing {
    /** The variables on two connected wires get their coupling, which may be 0, and may then change places. */
    record Interaction(int one, int other, double coupling, boolean swaps) {
        int cxGates() {
            return swaps ? 3 : 2;
        }
    }

    private static final int GREEDY_TRIES = 16;

    private Routing() {}

    /** Pairs with the same sum modulo n share no qubit, so the layer is at most n gates deep. */
    static List<Interaction> allToAll(Hamiltonian cost) {
        return cost.couplings().stream()
                .sorted(Comparator.comparingInt(it -> (it.first() + it.second()) % cost.qubits()))
                .map(it -> new Interaction(it.first(), it.second(), it.value(), false))
                .toList();
    }

    /** The cheapest of a chain, which suits dense couplings, and some greedy tries. The job's seed plays no part. */
    static List<Interaction> heavyHex(Hamiltonian cost) {
        List<Interaction> best = chain(cost);
        if (cost.qubits() <= Long.SIZE) {
            HeavyHexLattice lattice = HeavyHexLattice.patch(cost.qubits());
            SplittableRandom random = new SplittableRandom(0);
            for (int tries = 0; tries < GREEDY_TRIES; tries++) {
                List<Interaction> tried = GreedyRouter.route(cost, lattice, random);
                best = gates(tried) < gates(best) ? tried : best;
            }
        }
        return best;
    }

    private static long gates(List<Interaction> interactions) {
        return interactions.stream().mapToLong(Interaction::cxGates).sum();
    }

    /**
     * On a path through the lattice, from variable j on wire j. Each variable, last first, travels up the chain until
     * it has met its last partner. The journeys overlap in time, so the depth is linear in the qubits; and as slack
     * bits follow the decision bits, register by register, no slack bit travels beyond its own register.
     */
    private static List<Interaction> chain(Hamiltonian cost) {
        List<Interaction> interactions = new ArrayList<>();
        int[] variableOn = IntStream.range(0, cost.qubits()).toArray();
        for (int start = cost.qubits() - 2; start >= 0; start--) {
            int traveller = start;
            long partners = IntStream.of(cost.neighbours(traveller))
                    .filter(neighbour -> neighbour > traveller)
                    .count();
            for (int wire = start; partners > 0; wire++) {
                double coupling = cost.coupling(traveller, variableOn[wire + 1]);
                partners -= coupling == 0 ? 0 : 1;
                interactions.add(new Interaction(wire, wire + 1, coupling, partners > 0));
                if (partners > 0) {
                    variableOn[wire] = variableOn[wire + 1];
                    variableOn[wire + 1] = traveller;
                }
            }
        }
        return interactions;
    }
}
