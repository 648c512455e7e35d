package io.qgrid.qaoa.circuit;

import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.QuboMatrix;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** {@code H = constant + sum h_i Z_i + sum over i < j of J_ij Z_i Z_j}, where {@code Z = 1 - 2x}. */
public final class Hamiltonian {
    /** The non-zero term {@code value * Z_first * Z_second}, with {@code first < second}. */
    public record ZzTerm(int first, int second, double value) {}

    private final double constant;
    private final double[] fields;
    private final List<ZzTerm> couplings;
    private final int[][] neighbours;
    private final double[][] strengths;

    public Hamiltonian(double constant, double[] fields, List<ZzTerm> couplings) {
        this.constant = constant;
        this.fields = fields.clone();
        this.couplings = couplings.stream()
                .sorted(Comparator.comparingInt(ZzTerm::first).thenComparingInt(ZzTerm::second))
                .toList();
        int[] degrees = new int[fields.length];
        for (ZzTerm coupling : couplings) {
            degrees[coupling.first]++;
            degrees[coupling.second]++;
        }
        neighbours = Arrays.stream(degrees).mapToObj(int[]::new).toArray(int[][]::new);
        strengths = Arrays.stream(degrees).mapToObj(double[]::new).toArray(double[][]::new);
        int[] filled = new int[fields.length];
        for (ZzTerm coupling : this.couplings) {
            neighbours[coupling.first][filled[coupling.first]] = coupling.second;
            strengths[coupling.first][filled[coupling.first]++] = coupling.value;
            neighbours[coupling.second][filled[coupling.second]] = coupling.first;
            strengths[coupling.second][filled[coupling.second]++] = coupling.value;
        }
    }

    /**
     * Substitutes {@code x = (1 - Z)/2} exactly, and rounds each coefficient once. The objective's constant is left
     * out: it changes no probability, and a large one would round the differences between energies away.
     *
     * @param checkpoint called for each variable; it may throw to abandon a large expansion
     */
    public static Hamiltonian of(Qubo qubo, Runnable checkpoint) {
        QuboMatrix matrix = new QuboMatrix(qubo);
        BigDecimal two = BigDecimal.valueOf(2);
        // Both sums are kept four times too large, so that no division is needed.
        BigDecimal constant = matrix.constant()
                .subtract(qubo.program().objective().energy(0))
                .multiply(two)
                .multiply(two);
        BigDecimal[] fields = new BigDecimal[qubo.variables()];
        Arrays.fill(fields, BigDecimal.ZERO);
        List<ZzTerm> couplings = new ArrayList<>();
        for (int i = 0; i < fields.length; i++) {
            checkpoint.run();
            BigDecimal diagonal = matrix.diagonal(i).multiply(two);
            constant = constant.add(diagonal);
            fields[i] = fields[i].subtract(diagonal);
            for (Map.Entry<Integer, BigDecimal> entry : matrix.couplings(i).entrySet()) {
                constant = constant.add(entry.getValue());
                fields[i] = fields[i].subtract(entry.getValue());
                fields[entry.getKey()] = fields[entry.getKey()].subtract(entry.getValue());
                couplings.add(new ZzTerm(i, entry.getKey(), entry.getValue().doubleValue() / 4));
            }
        }
        double[] rounded = Arrays.stream(fields)
                .mapToDouble(field -> field.doubleValue() / 4)
                .toArray();
        return new Hamiltonian(constant.doubleValue() / 4, rounded, couplings);
    }

    public int qubits() {
        return fields.length;
    }

    /** The mean energy over all states. */
    public double constant() {
        return constant;
    }

    public double field(int qubit) {
        return fields[qubit];
    }

    public List<ZzTerm> couplings() {
        return couplings;
    }

    /** {@code J_ij} for the qubits in either order, or 0 where they are not coupled. */
    public double coupling(int one, int other) {
        int place = Arrays.binarySearch(neighbours[one], other);
        return place < 0 ? 0 : strengths[one][place];
    }

    /** The qubits coupled to this one, in ascending order. */
    public int[] neighbours(int qubit) {
        return neighbours[qubit].clone();
    }

    /** The couplings to {@link #neighbours}, in their order. */
    public double[] strengths(int qubit) {
        return strengths[qubit].clone();
    }

    /** The energy of the state whose bit j is qubit j. */
    public double energy(long state) {
        double energy = constant;
        for (int qubit = 0; qubit < fields.length; qubit++) {
            energy += fields[qubit] * (1 - 2 * (state >>> qubit & 1));
        }
        for (ZzTerm coupling : couplings) {
            energy += coupling.value * (1 - 2 * ((state >>> coupling.first ^ state >>> coupling.second) & 1));
        }
        return energy;
    }

    /** The standard deviation of the energy over all states, {@code sqrt(sum h^2 + sum J^2)}, or 1 if that is 0. */
    public double spread() {
        double variance = 0;
        for (double field : fields) {
            variance += field * field;
        }
        for (ZzTerm coupling : couplings) {
            variance += coupling.value * coupling.value;
        }
        return variance > 0 ? Math.sqrt(variance) : 1;
    }
}
