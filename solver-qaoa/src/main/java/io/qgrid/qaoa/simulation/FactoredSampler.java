package io.qgrid.qaoa.simulation;

import io.qgrid.qaoa.circuit.Hamiltonian;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws exact samples of a one-layer circuit from 2^m amplitudes, for m decision qubits.
 *
 * <p>After the cost layer every decision state z is equally likely, and given z the slack registers are independent. A
 * shot draws z, then each mixed register from a small table. That leaves the decision qubits in a pure state, and they
 * are mixed and redrawn one at a time, each given all other bits (Bravyi, Gosset and Liu, arXiv:2112.08499).
 */
final class FactoredSampler {
    /** Shots that share a random stream. It is fixed, so the samples do not depend on the threads. */
    private static final int BATCH = 64;

    private static final int BATCHES_AT_ONCE = 64;

    /**
     * @param mixed the register's amplitudes after its mixer, by its decision bits and then its own
     * @param rowOf where in {@code mixed} they start, for each decision state within the register's reach
     */
    private record Table(Register register, Amplitudes mixed, int[] rowOf) {}

    private final int decisions;
    private final double cos;
    private final double sin;
    private final Workers workers;
    private final Amplitudes decisionPhases;
    private final List<Table> tables;

    FactoredSampler(Hamiltonian cost, int decisions, double gamma, double beta, Workers workers) {
        this.decisions = decisions;
        this.workers = workers;
        cos = StrictMath.cos(beta);
        sin = StrictMath.sin(beta);
        Quadratic phase = Quadratic.of(cost, cost.qubits(), -gamma, -gamma, 0);
        decisionPhases = phase.select(IntStream.range(0, decisions).toArray(), (low, high) -> true)
                .phases();
        tables = Register.of(cost, decisions).stream()
                .map(register -> table(register, phase))
                .toList();
    }

    private Table table(Register register, Quadratic phase) {
        int slack = register.slack().length;
        int[] qubits = IntStream.concat(Arrays.stream(register.slack()), Arrays.stream(register.decisions()))
                .toArray();
        Amplitudes mixed = phase.select(qubits, (low, high) -> low < slack).phases();
        for (int stride = 1; stride < 1 << slack; stride *= 2) {
            workers.checkStop();
            for (int pair = 0; pair < mixed.re.length / 2; pair++) {
                int i = pair + (pair & -stride);
                double re = mixed.re[i];
                double im = mixed.im[i];
                mix(mixed, i, i, i + stride);
                mixed.re[i + stride] = cos * mixed.re[i + stride] + sin * im;
                mixed.im[i + stride] = cos * mixed.im[i + stride] - sin * re;
            }
        }
        int[] rowOf = new int[1 << register.reach()];
        for (int bit = 0; bit < register.reach(); bit++) {
            int position = Arrays.binarySearch(register.decisions(), bit);
            for (int z = 0; z < 1 << bit; z++) {
                rowOf[(1 << bit) + z] = rowOf[z] + (position < 0 ? 0 : 1 << (slack + position));
            }
        }
        return new Table(register, mixed, rowOf);
    }

    void sample(int shots, SplittableRandom random, Shots sink) {
        for (int done = 0; done < shots; done += BATCH * BATCHES_AT_ONCE) {
            long[] states = new long[Math.min(shots - done, BATCH * BATCHES_AT_ONCE)];
            long[] seeds = new long[(states.length + BATCH - 1) / BATCH];
            Arrays.setAll(seeds, batch -> random.nextLong());
            workers.forEach(seeds.length, batch -> {
                SplittableRandom stream = new SplittableRandom(seeds[batch]);
                Amplitudes scratch = new Amplitudes(1 << decisions);
                int end = Math.min(states.length, (batch + 1) * BATCH);
                for (int shot = batch * BATCH; shot < end && !workers.shouldStop(); shot++) {
                    states[shot] = draw(stream, scratch);
                }
            });
            for (long state : states) {
                sink.add(state, 1);
            }
        }
    }

    private long draw(SplittableRandom random, Amplitudes state) {
        int z = (int) (random.nextLong() >>> (Long.SIZE - decisions));
        long slackBits = 0;
        state.re[0] = 1;
        state.im[0] = 0;
        // The state is kept only as long as the registers so far can tell its entries apart.
        int length = 1;
        for (Table table : tables) {
            length = repeat(state, length, table.rowOf.length);
            int value = drawRegister(table, table.rowOf[z % length], random);
            slackBits |= Register.spread(value, table.register.slack());
            for (int i = 0; i < length; i++) {
                int entry = table.rowOf[i] + value;
                state.multiply(i, table.mixed.re[entry], table.mixed.im[entry]);
            }
        }
        length = repeat(state, length, 1 << decisions);
        for (int i = 0; i < length; i++) {
            state.multiply(i, decisionPhases.re[i], decisionPhases.im[i]);
        }
        return slackBits | drawDecisions(state, z, random);
    }

    /** Extends the state to more qubits, on which it does not depend. */
    private static int repeat(Amplitudes state, int length, int wanted) {
        for (int filled = length; filled < wanted; filled *= 2) {
            System.arraycopy(state.re, 0, state.re, filled, filled);
            System.arraycopy(state.im, 0, state.im, filled, filled);
        }
        return wanted;
    }

    /** The squared magnitudes of a row sum to its length. */
    private static int drawRegister(Table table, int row, SplittableRandom random) {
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

    /** From the highest qubit down: mixes it, redraws its bit given the lower ones of z, and keeps that half. */
    private int drawDecisions(Amplitudes state, int z, SplittableRandom random) {
        int drawn = 0;
        for (int half = 1 << (decisions - 1); half > 0; half /= 2) {
            double clear = mixedWeight(state, z % half, z % half + half);
            double set = mixedWeight(state, z % half + half, z % half);
            int bit = random.nextDouble() * (clear + set) < clear ? 0 : half;
            drawn |= bit;
            for (int i = 0; i < half; i++) {
                mix(state, i, i + bit, i + half - bit);
            }
        }
        return drawn;
    }

    /** {@code state[to] = cos(beta) state[same] - i sin(beta) state[flipped]}. */
    private void mix(Amplitudes state, int to, int same, int flipped) {
        double re = cos * state.re[same] + sin * state.im[flipped];
        state.im[to] = cos * state.im[same] - sin * state.re[flipped];
        state.re[to] = re;
    }

    private double mixedWeight(Amplitudes state, int same, int flipped) {
        double re = cos * state.re[same] + sin * state.im[flipped];
        double im = cos * state.im[same] - sin * state.re[flipped];
        return re * re + im * im;
    }
}
