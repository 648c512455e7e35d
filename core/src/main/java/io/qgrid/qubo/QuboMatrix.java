package io.qgrid.qubo;

import io.qgrid.program.Bits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A QUBO multiplied out exactly: {@code energy = constant + sum of Q_ij z_i z_j over i <= j}. Rows are computed on
 * demand, since the whole matrix can be far larger than the factored form.
 */
public final class QuboMatrix {
    private record Occurrence(Term term, int position) {}

    interface PartVisitor {
        void accept(int variable, double part);
    }

    private final Qubo qubo;
    private final List<List<Occurrence>> occurrences = new ArrayList<>();

    /** The objective's pairs whose first bit is i are those from {@code firstProduct[i]} up to the next bit's. */
    private final int[] firstProduct;

    public QuboMatrix(Qubo qubo) {
        this.qubo = qubo;
        firstProduct = new int[qubo.variables() + 1];
        for (int i : qubo.products().first()) {
            firstProduct[i + 1]++;
        }
        Arrays.parallelPrefix(firstProduct, Integer::sum);
        for (int j = 0; j < qubo.variables(); j++) {
            occurrences.add(new ArrayList<>());
        }
        for (Term term : qubo.terms()) {
            for (int k = 0; k < term.variables().length; k++) {
                occurrences.get(term.variables()[k]).add(new Occurrence(term, k));
            }
        }
    }

    /** The energy of the state with no bit set. */
    public BigDecimal constant() {
        return qubo.energy(Bits.zeros(qubo.variables()));
    }

    /** Q_ii: what setting this bit alone adds to the constant. */
    public BigDecimal diagonal(int i) {
        BigDecimal sum = qubo.bias(i);
        for (Occurrence occurrence : occurrences.get(i)) {
            Term term = occurrence.term();
            long coefficient = term.coefficients()[occurrence.position()];
            sum = sum.add(term.penalty(coefficient - term.target())).subtract(term.penalty(-term.target()));
        }
        return sum;
    }

    /** The non-zero {@code Q_ij = coupling + sum over terms of 2 * quadratic * a_i * a_j} for j above i, by j. */
    public SortedMap<Integer, BigDecimal> couplings(int i) {
        // A hash map while summing: a row of a dense instance gets a hundred terms for each entry.
        Map<Integer, BigDecimal> row = new HashMap<>();
        for (int k = firstProduct[i]; k < firstProduct[i + 1]; k++) {
            row.put(qubo.products().second()[k], qubo.coupling(k));
        }
        for (Occurrence occurrence : occurrences.get(i)) {
            Term term = occurrence.term();
            long[] coefficients = term.coefficients();
            BigDecimal factor = term.quadratic().multiply(BigDecimal.valueOf(2 * coefficients[occurrence.position()]));
            for (int k = occurrence.position() + 1; k < coefficients.length; k++) {
                row.merge(term.variables()[k], factor.multiply(BigDecimal.valueOf(coefficients[k])), BigDecimal::add);
            }
        }
        row.values().removeIf(value -> value.signum() == 0);
        return new TreeMap<>(row);
    }

    /** Hands over the summands of {@link #couplings}, rounded, which is far quicker than adding them up exactly. */
    void visitParts(int i, PartVisitor visitor) {
        for (int k = firstProduct[i]; k < firstProduct[i + 1]; k++) {
            visitor.accept(qubo.products().second()[k], qubo.coupling(k).doubleValue());
        }
        for (Occurrence occurrence : occurrences.get(i)) {
            Term term = occurrence.term();
            double factor = 2 * term.quadratic().doubleValue() * (double) term.coefficients()[occurrence.position()];
            for (int k = occurrence.position() + 1; k < term.variables().length; k++) {
                visitor.accept(term.variables()[k], factor * (double) term.coefficients()[k]);
            }
        }
    }
}
