package io.qgrid.qaoa.onelayer;

import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.measurement.ShotSink;
import io.qgrid.qaoa.numeric.ComplexArray;
import io.qgrid.qaoa.numeric.QuadraticFunction;
import io.qgrid.qaoa.numeric.SimulationThreads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;

/**
 * Draws exact samples of a one-layer circuit from at most 2^m amplitudes, for m decision qubits.
 *
 * <p>After the cost layer every decision state z is equally likely, and given z the slack registers are independent. A
 * shot draws z, then each mixed register from a small table. That leaves the decision qubits in a pure state, and they
 * are mixed and redrawn one at a time, each given all other bits (Bravyi, Gosset and Liu, arXiv:2112.08499).
 *
 * <p>That state is a product of the tables and of phases. A factor that does not depend on a qubit commutes with its
 * mixer and cancels in its draw, so each is multiplied in only when its highest qubit's turn comes. The product so far
 * then depends on few qubits, where constraints are sparse.
 */
final class FactoredSampler {
    /** Shots that share a random stream. It is fixed, so the samples do not depend on the threads. */
    private static final int BATCH = 64;

    private static final int BATCHES_AT_ONCE = 64;

    /** {@code mixed} has the register's amplitudes after its mixer, by its decision bits and then its own. */
    private record RegisterTable(SlackRegister register, ComplexArray mixed) {
        /** Where the amplitudes start, given a decision state. */
        int rowOf(long z) {
            return SlackRegister.pack(z, register.decisions()) << register.slack().length;
        }
    }

    /** The table with this number, and its row for each entry of a {@link QubitDraw}. */
    private record TableFactor(int table, int[] rows) {}

    /**
     * What is needed to mix and draw one decision qubit, when its turn comes.
     *
     * @param scope the qubits that the product depends on by then, with this one last; its entries are their states
     * @param earlier for each entry, that of the product left by the turn before
     * @param phases for each entry, of the qubit's field and its couplings to lower qubits
     */
    private record QubitDraw(int[] scope, int[] earlier, ComplexArray phases, List<TableFactor> factors) {}

    private final int decisions;
    private final double cos;
    private final double sin;
    private final SimulationThreads threads;
    private final List<RegisterTable> tables;
    private final List<QubitDraw> turns = new ArrayList<>();

    FactoredSampler(Hamiltonian cost, int decisions, double gamma, double beta, SimulationThreads threads) {
        this.decisions = decisions;
        this.threads = threads;
        cos = StrictMath.cos(beta);
        sin = StrictMath.sin(beta);
        QuadraticFunction phase = QuadraticFunction.of(cost, cost.qubits(), -gamma, -gamma, 0);
        tables = SlackRegister.of(cost, decisions).stream()
                .map(register -> table(register, phase))
                .toList();
        int[] scope = {};
        for (int qubit = decisions - 1; qubit >= 0; qubit--) {
            QubitDraw turn = turn(qubit, scope, cost, phase);
            turns.add(turn);
            scope = Arrays.copyOf(turn.scope, turn.scope.length - 1);
        }
    }

    private QubitDraw turn(int qubit, int[] earlierScope, Hamiltonian cost, QuadraticFunction phase) {
        int[] due = IntStream.range(0, tables.size())
                .filter(table -> tables.get(table).register.reach() == qubit + 1)
                .toArray();
        long mask = 1L << qubit | SlackRegister.spread(-1, earlierScope);
        for (int neighbour : cost.neighbours(qubit)) {
            mask |= neighbour < qubit ? 1L << neighbour : 0;
        }
        for (int table : due) {
            mask |= SlackRegister.spread(-1, tables.get(table).register.decisions());
        }
        int[] scope = SlackRegister.bitsOf(mask);
        return new QubitDraw(
                scope,
                tabulate(scope, z -> SlackRegister.pack(z, earlierScope)),
                phase.select(scope, (low, high) -> high == scope.length - 1).phases(),
                Arrays.stream(due)
                        .mapToObj(table -> new TableFactor(table, tabulate(scope, tables.get(table)::rowOf)))
                        .toList());
    }

    /** For each state of some qubits, an index to which each set bit adds an amount of its own. */
    private static int[] tabulate(int[] scope, LongToIntFunction index) {
        int[] indices = new int[1 << scope.length];
        for (int position = 0; position < scope.length; position++) {
            int amount = index.applyAsInt(1L << scope[position]);
            for (int i = 0; i < 1 << position; i++) {
                indices[(1 << position) + i] = indices[i] + amount;
            }
        }
        return indices;
    }

    private RegisterTable table(SlackRegister register, QuadraticFunction phase) {
        int slack = register.slack().length;
        int[] qubits = IntStream.concat(Arrays.stream(register.slack()), Arrays.stream(register.decisions()))
                .toArray();
        ComplexArray mixed = phase.select(qubits, (low, high) -> low < slack).phases();
        for (int stride = 1; stride < 1 << slack; stride *= 2) {
            threads.checkStop();
            for (int pair = 0; pair < mixed.re.length / 2; pair++) {
                int i = pair + (pair & -stride);
                double re = mixed.re[i];
                double im = mixed.im[i];
                mix(mixed, i, i + stride, mixed, i);
                mixed.re[i + stride] = cos * mixed.re[i + stride] + sin * im;
                mixed.im[i + stride] = cos * mixed.im[i + stride] - sin * re;
            }
        }
        return new RegisterTable(register, mixed);
    }

    void sample(int shots, SplittableRandom random, ShotSink sink) {
        int entries = turns.stream().mapToInt(turn -> turn.earlier.length).max().orElseThrow();
        for (int done = 0; done < shots; done += BATCH * BATCHES_AT_ONCE) {
            long[] states = new long[Math.min(shots - done, BATCH * BATCHES_AT_ONCE)];
            long[] seeds = new long[(states.length + BATCH - 1) / BATCH];
            Arrays.setAll(seeds, batch -> random.nextLong());
            threads.forEach(seeds.length, batch -> {
                SplittableRandom stream = new SplittableRandom(seeds[batch]);
                ComplexArray product = new ComplexArray(entries);
                ComplexArray left = new ComplexArray(entries / 2);
                int end = Math.min(states.length, (batch + 1) * BATCH);
                for (int shot = batch * BATCH; shot < end && !threads.shouldStop(); shot++) {
                    states[shot] = draw(stream, product, left);
                }
            });
            for (long state : states) {
                sink.add(state, 1);
            }
        }
    }

    /** {@code product} is room for the current turn, and {@code left} for the half that it leaves to the next. */
    private long draw(SplittableRandom random, ComplexArray product, ComplexArray left) {
        long z = random.nextLong() >>> (Long.SIZE - decisions);
        long drawn = 0;
        int[] values = new int[tables.size()];
        for (int t = 0; t < values.length; t++) {
            RegisterTable table = tables.get(t);
            values[t] = drawRegister(table, table.rowOf(z), random);
            drawn |= SlackRegister.spread(values[t], table.register.slack());
        }
        left.re[0] = 1;
        left.im[0] = 0;
        for (QubitDraw turn : turns) {
            multiplyOut(turn, values, left, product);
            int half = turn.earlier.length / 2;
            int lower = SlackRegister.pack(z, turn.scope) & (half - 1);
            double clear = mixedWeight(product, lower, lower + half);
            double set = mixedWeight(product, lower + half, lower);
            int bit = random.nextDouble() * (clear + set) < clear ? 0 : 1;
            drawn |= (long) bit << turn.scope[turn.scope.length - 1];
            for (int i = 0; i < half; i++) {
                mix(product, i + bit * half, i + (1 - bit) * half, left, i);
            }
        }
        return drawn;
    }

    private void multiplyOut(QubitDraw turn, int[] values, ComplexArray left, ComplexArray product) {
        for (int i = 0; i < turn.earlier.length; i++) {
            double re = left.re[turn.earlier[i]];
            double im = left.im[turn.earlier[i]];
            product.re[i] = re * turn.phases.re[i] - im * turn.phases.im[i];
            product.im[i] = re * turn.phases.im[i] + im * turn.phases.re[i];
        }
        for (TableFactor factor : turn.factors) {
            ComplexArray mixed = tables.get(factor.table).mixed;
            int value = values[factor.table];
            for (int i = 0; i < factor.rows.length; i++) {
                int entry = factor.rows[i] + value;
                product.multiply(i, mixed.re[entry], mixed.im[entry]);
            }
        }
    }

    /** The squared magnitudes of a row sum to its length. */
    private static int drawRegister(RegisterTable table, int row, SplittableRandom random) {
        int values = 1 << table.register.slack().length;
        double left = random.nextDouble() * values;
        for (int value = 0; value < values - 1; value++) {
            double re = table.mixed.re[row + value];
            double im = table.mixed.im[row + value];
            left -= re * re + im * im;
            if (left < 0) {
                return value;
            }
        }
        return values - 1;
    }

    /** {@code target[to] = cos(beta) state[same] - i sin(beta) state[flipped]}. */
    private void mix(ComplexArray state, int same, int flipped, ComplexArray target, int to) {
        double re = cos * state.re[same] + sin * state.im[flipped];
        target.im[to] = cos * state.im[same] - sin * state.re[flipped];
        target.re[to] = re;
    }

    private double mixedWeight(ComplexArray state, int same, int flipped) {
        double re = cos * state.re[same] + sin * state.im[flipped];
        double im = cos * state.im[same] - sin * state.re[flipped];
        return re * re + im * im;
    }
}
