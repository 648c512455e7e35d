package io.qgrid.testing;

import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.problem.knapsack.Mukp;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.QuboMatrix;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Small instances and QUBOs for tests, and brute force to compare with. */
public final class Qubos {
    private Qubos() {}

    /** Under the max-revenue rule. */
    public static Qubo of(Instance instance, String encoding, String multiplier) {
        return Encodings.named(encoding)
                .qubo(
                        instance.program(),
                        Penalty.of(Rule.MAX_REVENUE, multiplier).lambdas(instance.program()));
    }

    public static Instance knapsack(long[] revenues, long[] weights, long capacity) {
        return Mdkp.of("knapsack", revenues, new long[][] {weights}, new long[] {capacity});
    }

    /** Either variant, with zeros among its numbers, and at most 18 variables under any encoding. */
    public static Instance tiny(Random random) {
        int capacities = 1 + random.nextInt(2);
        long[] bounds = random.longs(capacities, 0, 4).toArray();
        if (random.nextBoolean()) {
            int items = 1 + random.nextInt(5);
            return Mdkp.of("tiny", random.longs(items, 0, 10).toArray(), matrix(random, capacities, items, 4), bounds);
        }
        int items = 1 + random.nextInt(3);
        return Mukp.of(
                "tiny",
                matrix(random, items, capacities, 10),
                random.longs(items, 0, 4).toArray(),
                bounds);
    }

    /** No capacity; every item too heavy; everything fits; one item; zero weights and revenues; no revenue at all. */
    public static List<Instance> degenerate() {
        return List.of(
                knapsack(new long[] {3, 4}, new long[] {1, 2}, 0),
                knapsack(new long[] {3, 4}, new long[] {5, 6}, 2),
                knapsack(new long[] {3, 4}, new long[] {1, 2}, 4),
                knapsack(new long[] {3}, new long[] {1}, 1),
                knapsack(new long[] {0, 4, 2}, new long[] {1, 0, 3}, 2),
                knapsack(new long[] {0, 0}, new long[] {1, 2}, 1),
                Mukp.of("mukp", new long[][] {{3, 0}, {1, 2}}, new long[] {0, 2}, new long[] {0, 2}));
    }

    public static Stream<long[]> states(int variables) {
        return LongStream.range(0, 1L << variables).mapToObj(state -> new long[] {state});
    }

    /** The scaled optimum, by enumeration. */
    public static long optimum(BinaryProgram program) {
        return states(program.decisions())
                .filter(program::isFeasible)
                .mapToLong(program::value)
                .max()
                .orElseThrow();
    }

    /** The least energy, by enumeration of every variable. */
    public static BigDecimal groundEnergy(Qubo qubo) {
        return states(qubo.variables())
                .map(qubo::energy)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static long[][] matrix(Random random, int rows, int columns, int bound) {
        return Stream.generate(() -> random.longs(columns, 0, bound).toArray())
                .limit(rows)
                .toArray(long[][]::new);
    }

    public static BigDecimal energyFromMatrix(Qubo qubo, long[] state) {
        QuboMatrix matrix = new QuboMatrix(qubo);
        BigDecimal energy = matrix.constant();
        for (int i : BitSet.valueOf(state).stream().toArray()) {
            energy = matrix.couplings(i).entrySet().stream()
                    .filter(entry -> Bits.get(state, entry.getKey()))
                    .map(Map.Entry::getValue)
                    .reduce(energy.add(matrix.diagonal(i)), BigDecimal::add);
        }
        return energy;
    }
}
