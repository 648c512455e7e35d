package io.qgrid.qaoa.circuit;

import io.qgrid.qaoa.circuit.Routing.Interaction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One try at routing a layer of at most 64 qubits on a lattice. Variables that have yet to meet attract each other, and
 * each step takes the swap that gains the most attraction for its gates. A wire is named for the variable that starts
 * on it.
 */
final class GreedyRouter {
    /** The attraction between two variables that are d links apart is 0.75^d. */
    private static final double[] ATTRACTION = IntStream.range(0, Long.SIZE)
            .mapToDouble(d -> StrictMath.pow(0.75, d))
            .toArray();

    /** A swap is three gates, but adds only one to a coupling that it merges with. Counting it double does best. */
    private static final double LONE_SWAP_COST = 2;

    /** A smaller gain may be rounding error, and taking it could swap a pair back and forth for ever. */
    private static final double LEAST_GAIN = 1e-12;

    private final Hamiltonian cost;
    private final HeavyHexLattice lattice;
    private final int[] variableAt;
    private final int[] siteOf;

    /** By variable, a bit for each partner that it has not been next to yet. */
    private final long[] unmet;

    /** By variable, a bit for each partner whose coupling has not been merged into a swap. */
    private final long[] unmerged;

    private final List<Interaction> interactions = new ArrayList<>();

    /** Where each coupling stands among the interactions. */
    private final int[][] placeOf;

    private final int[] wireAt;

    private GreedyRouter(Hamiltonian cost, HeavyHexLattice lattice, SplittableRandom random) {
        this.cost = cost;
        this.lattice = lattice;
        int qubits = cost.qubits();
        variableAt = IntStream.range(0, qubits).toArray();
        siteOf = variableAt.clone();
        unmet = new long[qubits];
        for (Hamiltonian.ZzTerm coupling : cost.couplings()) {
            unmet[coupling.first()] |= 1L << coupling.second();
            unmet[coupling.second()] |= 1L << coupling.first();
        }
        unmerged = unmet.clone();
        placeOf = new int[qubits][qubits];
        place(random);
        wireAt = variableAt.clone();
    }

    static List<Interaction> route(Hamiltonian cost, HeavyHexLattice lattice, SplittableRandom random) {
        return new GreedyRouter(cost, lattice, random).route();
    }

    /** Shuffles the variables, then exchanges any two for as long as that draws partners together. */
    private void place(SplittableRandom random) {
        for (int site = 1; site < variableAt.length; site++) {
            exchange(site, (int) (random.nextDouble() * (site + 1)));
        }
        for (boolean improved = true; improved; ) {
            improved = false;
            for (int one = 0; one < variableAt.length; one++) {
                for (int other = 0; other < one; other++) {
                    if (gain(one, other) > LEAST_GAIN) {
                        exchange(one, other);
                        improved = true;
                    }
                }
            }
        }
    }

    private List<Interaction> route() {
        for (int site = 0; site < variableAt.length; site++) {
            meetNeighbours(site);
        }
        while (Arrays.stream(unmet).anyMatch(partners -> partners != 0)) {
            if (!takeBestSwap()) {
                joinNearestPair();
            }
        }
        interactions.removeIf(interaction -> interaction.coupling() == 0 && !interaction.swaps());
        return interactions;
    }

    private boolean takeBestSwap() {
        double best = LEAST_GAIN;
        int bestOne = -1;
        int bestOther = -1;
        for (int one = 0; one < variableAt.length; one++) {
            for (int other : lattice.neighbours()[one]) {

                double worth = other > one ? gain(one, other) / (canMerge(one, other) ? 1 : LONE_SWAP_COST) : 0;
                if (worth > best) {
                    best = worth;
                    bestOne = one;
                    bestOther = other;
                }
            }
        }
        if (bestOne >= 0) {
            swap(bestOne, bestOther);
        }
        return bestOne >= 0;
    }

    /** Moves the nearest two unmet partners together. It is used where no single swap gains anything. */
    private void joinNearestPair() {
        int[][] distances = lattice.distances();
        int from = -1;
        int to = -1;
        for (int variable = 0; variable < unmet.length; variable++) {
            for (long rest = unmet[variable]; rest != 0; rest &= rest - 1) {
                int target = siteOf[Long.numberOfTrailingZeros(rest)];
                if (from < 0 || distances[siteOf[variable]][target] < distances[from][to]) {
                    from = siteOf[variable];
                    to = target;
                }
            }
        }
        while (distances[from][to] > 1) {
            int nearer = from;
            for (int next : lattice.neighbours()[from]) {
                nearer = distances[next][to] < distances[nearer][to] ? next : nearer;
            }
            swap(from, nearer);
            from = nearer;
        }
    }

    private double gain(int one, int other) {
        return gainOfMoving(one, other) + gainOfMoving(other, one);
    }

    private double gainOfMoving(int from, int to) {
        int[] before = lattice.distances()[from];
        int[] after = lattice.distances()[to];
        double gain = 0;
        for (long rest = unmet[variableAt[from]] & ~(1L << variableAt[to]); rest != 0; rest &= rest - 1) {
            int site = siteOf[Long.numberOfTrailingZeros(rest)];
            gain += ATTRACTION[after[site]] - ATTRACTION[before[site]];
        }
        return gain;
    }

    private boolean canMerge(int one, int other) {
        return (unmerged[variableAt[one]] >>> variableAt[other] & 1) != 0;
    }

    /** Couplings commute, so a pair's coupling can be taken from where it first met to where it swaps. */
    private void swap(int one, int other) {
        double coupling = 0;
        if (canMerge(one, other)) {
            int place = placeOf[variableAt[one]][variableAt[other]];
            coupling = interactions.set(place, new Interaction(0, 0, 0, false)).coupling();
            part(unmerged, variableAt[one], variableAt[other]);
        }
        interactions.add(new Interaction(wireAt[one], wireAt[other], coupling, true));
        exchange(one, other);
        meetNeighbours(one);
        meetNeighbours(other);
    }

    private void meetNeighbours(int site) {
        int variable = variableAt[site];
        for (int next : lattice.neighbours()[site]) {
            int partner = variableAt[next];
            if ((unmet[variable] >>> partner & 1) != 0) {
                part(unmet, variable, partner);
                placeOf[variable][partner] = interactions.size();
                placeOf[partner][variable] = interactions.size();
                interactions.add(new Interaction(wireAt[site], wireAt[next], cost.coupling(variable, partner), false));
            }
        }
    }

    private static void part(long[] partners, int one, int other) {
        partners[one] &= ~(1L << other);
        partners[other] &= ~(1L << one);
    }

    private void exchange(int one, int other) {
        int moved = variableAt[one];
        variableAt[one] = variableAt[other];
        variableAt[other] = moved;
        siteOf[variableAt[one]] = one;
        siteOf[moved] = other;
    }
}
