package io.qgrid.annealer.schedule;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.TermMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the largest {@code |h_i| + sum of |J_ij|} among spins that differ only by their place in one row, such as
 * variables of equal weight and value. Their sums differ by rounding alone. Rounded addition keeps order, so one pass
 * over the row serves them all: it carries only the largest sum so far.
 */
final class EqualSpins {
    /** {@code before} and {@code after} are the couplings in a second term, which comes before or after the row. */
    private record SpinClass(int term, double coefficient, double field, List<Double> before, List<Double> after) {}

    private final TermMatrix matrix;
    private final SpinCouplings couplings;
    private final Map<SpinClass, List<Integer>> spins = new HashMap<>();

    EqualSpins(AnnealingModel model, SpinCouplings couplings) {
        this.matrix = model.matrix();
        this.couplings = couplings;
    }

    /**
     * Takes spins in ascending order. False for a spin that it cannot take: one in more than two terms, or whose
     * shorter term does not start with it or shares another variable with the longer.
     */
    boolean add(int spin, double field) {
        int first = matrix.columnStart()[spin];
        int last = matrix.columnStart()[spin + 1] - 1;
        if (last < first || last > first + 1) {
            return false;
        }
        int longer = length(matrix.columnTerm()[first]) >= length(matrix.columnTerm()[last]) ? first : last;
        int term = matrix.columnTerm()[longer];
        int second = matrix.columnTerm()[first + last - longer];
        List<Double> sizes = new ArrayList<>();
        if (second != term) {
            int own = matrix.rowStart()[second];
            if (matrix.rowVariable()[own] != spin) {
                return false;
            }
            for (int k = own + 1; k < matrix.rowStart()[second + 1]; k++) {
                if (contains(term, matrix.rowVariable()[k])) {
                    return false;
                }
                sizes.add(couplings.part(second, matrix.rowCoefficient()[own], matrix.rowCoefficient()[k]));
            }
        }
        SpinClass spinClass = new SpinClass(
                term,
                matrix.columnCoefficient()[longer],
                field,
                second < term ? sizes : List.of(),
                second > term ? sizes : List.of());
        spins.computeIfAbsent(spinClass, key -> new ArrayList<>()).add(spin);
        return true;
    }

    /** Rounded in the order of {@link SpinCouplings#visit}. */
    double largestSum() {
        double largest = 0;
        for (Map.Entry<SpinClass, List<Integer>> entry : spins.entrySet()) {
            if (!couplings.stopsBefore(length(entry.getKey().term()))) {
                largest = Math.max(largest, largestSum(entry.getKey(), entry.getValue()));
            }
        }
        return largest;
    }

    private double largestSum(SpinClass spinClass, List<Integer> members) {
        // The sum of the members still to come, and the largest sum of those already passed.
        double coming = spinClass.field();
        double passed = Double.NEGATIVE_INFINITY;
        int next = 0;
        for (int k = matrix.rowStart()[spinClass.term()]; k < matrix.rowStart()[spinClass.term() + 1]; k++) {
            passed += couplings.part(spinClass.term(), spinClass.coefficient(), matrix.rowCoefficient()[k]);
            if (next < members.size() && members.get(next) == matrix.rowVariable()[k]) {
                passed = Math.max(passed, plus(coming, spinClass.before()));
                next++;
            }
            coming += couplings.part(spinClass.term(), matrix.rowCoefficient()[k], spinClass.coefficient());
        }
        return plus(passed, spinClass.after());
    }

    private static double plus(double start, List<Double> sizes) {
        double sum = start;
        for (double size : sizes) {
            sum += size;
        }
        return sum;
    }

    private boolean contains(int term, int variable) {
        return Arrays.binarySearch(matrix.rowVariable(), matrix.rowStart()[term], matrix.rowStart()[term + 1], variable)
                >= 0;
    }

    private int length(int term) {
        return matrix.rowStart()[term + 1] - matrix.rowStart()[term];
    }
}
