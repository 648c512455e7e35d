package io.qgrid.qaoa.numeric;

import io.qgrid.qaoa.circuit.Hamiltonian;

/**
 * {@code f(x) = constant + sum linear_i x_i + sum over j < i of pair_ij x_i x_j} over a few bits, tabulated by
 * doubling: setting bit i adds to each earlier entry a step that is itself linear in the lower bits.
 */
public final class QuadraticFunction {
    /** Chooses terms by the positions of their two bits, {@code low <= high}; a linear term has both the same. */
    public interface TermFilter {
        boolean keep(int low, int high);
    }

    private final double constant;
    private final double[] linear;
    private final double[][] pairs;

    private QuadraticFunction(double constant, double[] linear, double[][] pairs) {
        this.constant = constant;
        this.linear = linear;
        this.pairs = pairs;
    }

    /**
     * {@code fieldScale * sum h_i Z_i + couplingScale * sum J_ij Z_i Z_j + perBit * sum x_i}, over {@code bits} bits.
     * Bits beyond the Hamiltonian's qubits have no terms.
     */
    public static QuadraticFunction of(
            Hamiltonian hamiltonian, int bits, double fieldScale, double couplingScale, double perBit) {
        double constant = 0;
        double[] linear = new double[bits];
        double[][] pairs = new double[bits][bits];
        for (int qubit = 0; qubit < hamiltonian.qubits(); qubit++) {
            double field = fieldScale * hamiltonian.field(qubit);
            constant += field;
            linear[qubit] = perBit - 2 * field;
        }
        for (Hamiltonian.ZzTerm coupling : hamiltonian.couplings()) {
            double value = couplingScale * coupling.value();
            constant += value;
            linear[coupling.first()] -= 2 * value;
            linear[coupling.second()] -= 2 * value;
            pairs[coupling.first()][coupling.second()] = 4 * value;
            pairs[coupling.second()][coupling.first()] = 4 * value;
        }
        return new QuadraticFunction(constant, linear, pairs);
    }

    /** The chosen terms among {@code bits}, renumbered by their positions there, without the constant. */
    public QuadraticFunction select(int[] bits, TermFilter terms) {
        double[] selectedLinear = new double[bits.length];
        double[][] selectedPairs = new double[bits.length][bits.length];
        for (int high = 0; high < bits.length; high++) {
            selectedLinear[high] = terms.keep(high, high) ? linear[bits[high]] : 0;
            for (int low = 0; low < high; low++) {
                double pair = terms.keep(low, high) ? pairs[bits[high]][bits[low]] : 0;
                selectedPairs[high][low] = pair;
                selectedPairs[low][high] = pair;
            }
        }
        return new QuadraticFunction(0, selectedLinear, selectedPairs);
    }

    public double at(long x) {
        double value = constant;
        for (long rest = x; rest != 0; rest &= rest - 1) {
            int bit = Long.numberOfTrailingZeros(rest);
            value += linear[bit] + pairTerms(bit, rest & (rest - 1));
        }
        return value;
    }

    /** What the set bits of {@code x} add to the linear coefficient of {@code bit}. */
    public double pairTerms(int bit, long x) {
        double sum = 0;
        for (long rest = x; rest != 0; rest &= rest - 1) {
            sum += pairs[bit][Long.numberOfTrailingZeros(rest)];
        }
        return sum;
    }

    /** Writes, for each value of {@code bits}, a constant plus their pair terms with the set bits of {@code x}. */
    public void tabulatePairTerms(double base, int[] bits, long x, double[] values) {
        values[0] = base;
        for (int position = 0; position < bits.length; position++) {
            double step = pairTerms(bits[position], x);
            for (int i = 0; i < 1 << position; i++) {
                values[(1 << position) + i] = values[i] + step;
            }
        }
    }

    /** No value is further from 0 than this. */
    public double bound() {
        double bound = Math.abs(constant);
        for (int high = 0; high < linear.length; high++) {
            bound += Math.abs(linear[high]);
            for (int low = 0; low < high; low++) {
                bound += Math.abs(pairs[high][low]);
            }
        }
        return bound;
    }

    /** {@code f(x)} for every x. */
    public double[] values() {
        double[] values = new double[1 << linear.length];
        values[0] = constant;
        for (int bit = 0; bit < linear.length; bit++) {
            int half = 1 << bit;
            values[half] = linear[bit];
            for (int low = 0; low < bit; low++) {
                for (int x = 0; x < 1 << low; x++) {
                    values[half + (1 << low) + x] = values[half + x] + pairs[bit][low];
                }
            }
            for (int x = 0; x < half; x++) {
                values[half + x] += values[x];
            }
        }
        return values;
    }

    /** {@code exp(i f(x))} for every x, from one sine and cosine per term. */
    public ComplexArray phases() {
        ComplexArray phases = new ComplexArray(1 << linear.length);
        phases.setPolar(0, 1, constant);
        for (int bit = 0; bit < linear.length; bit++) {
            int half = 1 << bit;
            phases.setPolar(half, 1, linear[bit]);
            for (int low = 0; low < bit; low++) {
                phases.extend(half, 1 << low, pairs[bit][low]);
            }
            for (int x = 0; x < half; x++) {
                phases.multiply(half + x, phases.re[x], phases.im[x]);
            }
        }
        return phases;
    }
}
