package io.qgrid.annealer.schedule;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.ProductMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * A model's spin couplings, {@code J_ij = product_ij / 4 + sum over terms of quadratic * a_i * a_j / 2},
 * which are never stored. Each summand is a <em>part</em> of the coupling. Parts of opposite signs can cancel.
 */
final class SpinCouplings {
    interface CouplingVisitor {
        void accept(int earlier, int later, double coupling);
    }

    /**
     * For a spin outside {@link #mayCancel}, the size of its weakest coupling lies between these. Both are infinite
     * where it has none.
     */
    record WeakestBounds(double[] lower, double[] upper) {}

    /** Relative to the numbers it came from, a difference below this is rounding residue. */
    private static final double RESIDUE = 1e-13;

    private static final int STEPS_PER_QUESTION = 1 << 16;

    private final AnnealingModel model;
    private final int[] rowStart;
    private final int[] variable;
    private final double[] coefficient;
    private final BooleanSupplier stop;
    private long steps;
    private boolean isStopped;

    SpinCouplings(AnnealingModel model, BooleanSupplier stop) {
        this.model = model;
        this.stop = stop;
        rowStart = model.matrix().rowStart();
        variable = model.matrix().rowVariable();
        coefficient = model.matrix().rowCoefficient();
    }

    /** Whether a sum is only what rounding left of parts whose sizes add up to {@code magnitude}. */
    static boolean isResidue(double sum, double magnitude) {
        return Math.abs(sum) <= RESIDUE * magnitude;
    }

    /** Counts work that is about to be done, and says whether to leave it undone. */
    boolean stopsBefore(int work) {
        for (steps += work; steps >= STEPS_PER_QUESTION && !isStopped; steps -= STEPS_PER_QUESTION) {
            isStopped = stop.getAsBoolean();
        }
        return isStopped;
    }

    boolean isStopped() {
        return isStopped;
    }

    /** The size of a term's part in the coupling of two variables, from their coefficients in order of variable. */
    double part(int term, double first, double second) {
        return Math.abs(model.terms()[term].quadratic() * first / 2 * second);
    }

    /**
     * The spins that have a product, or that may share several terms with a spin whose sign relative to theirs changes.
     * Every coupling of any other spin comes from terms alone, in parts of one sign. Slack bits are never among them,
     * since they belong to one row, and the terms of one row agree in sign.
     */
    BitSet mayCancel() {
        BitSet spins = new BitSet();
        for (int i = 0; i < model.decisions(); i++) {
            spins.set(i, model.products().start()[i] < model.products().start()[i + 1]);
        }
        int[] columnStart = model.matrix().columnStart();
        for (int c = 0; c < model.terms().length; c++) {
            boolean hasPositive = false;
            boolean hasNegative = false;
            int end = rowStart[c];
            for (; end < rowStart[c + 1] && variable[end] < model.decisions(); end++) {
                hasPositive |= coefficient[end] > 0;
                hasNegative |= coefficient[end] < 0;
            }
            for (int k = rowStart[c]; k < end && hasPositive && hasNegative; k++) {
                if (columnStart[variable[k] + 1] - columnStart[variable[k]] > 1) {
                    spins.set(variable[k]);
                }
            }
        }
        return spins;
    }

    /** Each spin's sum of the sizes of its parts. But for rounding, that is {@code sum of |J_ij|} where none cancel. */
    double[] estimatedSums() {
        double[] sums = new double[model.variables()];
        Arrays.setAll(sums, i -> model.products().magnitude(i) / 4);
        for (int c = 0; c < model.terms().length; c++) {
            double row = 0;
            for (int k = rowStart[c]; k < rowStart[c + 1]; k++) {
                row += Math.abs(coefficient[k]);
            }
            for (int k = rowStart[c]; k < rowStart[c + 1]; k++) {
                sums[variable[k]] += part(c, coefficient[k], row - Math.abs(coefficient[k]));
            }
        }
        return sums;
    }

    /** A spin's smallest part is the lower bound, and the whole coupling that has this part is the upper bound. */
    WeakestBounds boundsOnLeast() {
        WeakestBounds bounds = new WeakestBounds(unbounded(), unbounded());
        addBounds(bounds, true);
        addBounds(bounds, false);
        ProductMatrix products = model.products();
        for (int k = 0; k < products.entries(); k++) {
            int spin = products.neighbour()[k];
            bounds.lower[spin] = Math.min(bounds.lower[spin], Math.abs(productPart(k)));
        }
        return bounds;
    }

    private double productPart(int entry) {
        return model.products().unit() * model.products().coefficient()[entry] / 4;
    }

    /** Looks at the partners before each spin, or after it. Among equals it takes the farthest, often a slack bit. */
    private void addBounds(WeakestBounds bounds, boolean before) {
        double[] leastPart = unbounded();
        int[] partner = new int[model.variables()];
        for (int c = 0; c < model.terms().length; c++) {
            int length = model.terms()[c].quadratic() == 0 ? 0 : rowStart[c + 1] - rowStart[c];
            int lightest = before ? rowStart[c] : rowStart[c + 1] - 1;
            for (int passed = 1; passed < length; passed++) {
                int k = before ? rowStart[c] + passed : rowStart[c + 1] - 1 - passed;
                double size = part(c, coefficient[Math.min(k, lightest)], coefficient[Math.max(k, lightest)]);
                if (size < leastPart[variable[k]]) {
                    leastPart[variable[k]] = size;
                    partner[variable[k]] = variable[lightest];
                }
                lightest = Math.abs(coefficient[k]) < Math.abs(coefficient[lightest]) ? k : lightest;
            }
        }
        for (int i = 0; i < partner.length; i++) {
            if (Double.isFinite(leastPart[i])) {
                bounds.lower[i] = Math.min(bounds.lower[i], leastPart[i]);
                bounds.upper[i] = Math.min(bounds.upper[i], between(i, partner[i]));
            }
        }
    }

    /** Looks up the terms of the shorter column in the longer one. */
    private double between(int one, int other) {
        int[] start = model.matrix().columnStart();
        int[] term = model.matrix().columnTerm();
        double[] value = model.matrix().columnCoefficient();
        if (start[one + 1] - start[one] > start[other + 1] - start[other]) {
            return between(other, one);
        }
        double sum = 0;
        for (int own = start[one]; own < start[one + 1]; own++) {
            int found = Arrays.binarySearch(term, start[other], start[other + 1], term[own]);
            if (found >= 0) {
                sum += part(term[own], value[Math.min(own, found)], value[Math.max(own, found)]);
            }
        }
        return sum;
    }

    /**
     * Hands over every non-zero coupling of the wanted spins, which must include those that have a product. A spin gets
     * those to earlier variables in order of variable, and then those to later ones in the order in which its products
     * and its terms first name them.
     */
    void visit(BitSet wanted, CouplingVisitor visitor) {
        // The first entry from each one onwards whose variable is wanted.
        int[] nextWanted = new int[variable.length + 1];
        nextWanted[variable.length] = variable.length;
        for (int k = variable.length - 1; k >= 0; k--) {
            nextWanted[k] = wanted.get(variable[k]) ? k : nextWanted[k + 1];
        }
        int[] columnStart = model.matrix().columnStart();
        int[] cursor = rowStart.clone();
        double[] coupling = new double[model.variables()];
        double[] magnitude = new double[model.variables()];
        ProductMatrix products = model.products();
        int[] coupled = new int[model.variables()];
        for (int i = 0; i < coupled.length && !isStopped; i++) {
            boolean isWanted = wanted.get(i);
            int count = 0;
            for (int k = products.start()[i]; k < products.start()[i + 1]; k++) {
                int j = products.neighbour()[k];
                if (j > i) {
                    coupled[count++] = j;
                    coupling[j] = productPart(k);
                    magnitude[j] = Math.abs(coupling[j]);
                }
            }
            if (stopsBefore(count)) {
                return;
            }
            for (int entry = columnStart[i]; entry < columnStart[i + 1]; entry++) {
                int c = model.matrix().columnTerm()[entry];
                double factor = model.terms()[c].quadratic() * coefficient[cursor[c]++] / 2;
                int end = factor == 0 ? 0 : rowStart[c + 1];
                int parts = 0;
                for (int k = isWanted ? cursor[c] : nextWanted[cursor[c]];
                        k < end;
                        k = isWanted ? k + 1 : nextWanted[k + 1]) {
                    int j = variable[k];
                    if (magnitude[j] == 0) {
                        coupled[count++] = j;
                    }
                    coupling[j] += factor * coefficient[k];
                    magnitude[j] += Math.abs(factor * coefficient[k]);
                    parts++;
                }
                if (stopsBefore(1 + parts)) {
                    return;
                }
            }
            for (int k = 0; k < count; k++) {
                int j = coupled[k];
                if (!isResidue(coupling[j], magnitude[j])) {
                    visitor.accept(i, j, coupling[j]);
                }
                magnitude[j] = 0;
                coupling[j] = 0;
            }
        }
    }

    private double[] unbounded() {
        double[] sizes = new double[model.variables()];
        Arrays.fill(sizes, Double.POSITIVE_INFINITY);
        return sizes;
    }
}
