package io.qgrid.annealer.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.annealer.Tasks;
import io.qgrid.annealer.kernel.AnnealingKernels;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mukp;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Row;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Task;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** At a fixed temperature and field, samples must follow the exact thermal distribution of a few spins. */
class EquilibriumTest {
    private static final int READS = 20_000;
    private static final Qubo FOUR_SPINS =
            Qubos.of(Qubos.knapsack(new long[] {2, 3}, new long[] {1, 2}, 2), "binary", "0.25");

    /**
     * Three decision bits with products of both signs, and the row {@code 0 <= 2x - y <= 1}, which has one slack bit.
     */
    private static final BinaryProgram QUADRATIC = new BinaryProgram(
            new Objective(
                    new long[] {7, -4, 3},
                    new Products(new int[] {0, 0, 1}, new int[] {1, 2, 2}, new long[] {9, -12, 5}),
                    1,
                    Sense.MIN,
                    2),
            List.of(new Row("a", new int[] {0, 1}, new long[] {2, -1}, 0, 1, Row.Slack.MIRRORS_LOAD, false)));

    @ParameterizedTest
    @FieldSource("io.qgrid.annealer.Tasks#ENCODINGS")
    void saFollowsBoltzmannWithProductsAndATwoSidedRow(String encoding) {
        assertSaFollowsBoltzmann(Encodings.named(encoding).qubo(QUADRATIC, Lambdas.of(new BigDecimal("0.45"))));
    }

    @Test
    void sqaFollowsTheQuantumThermalStateWithProducts() {
        Qubo qubo = Encodings.BINARY.qubo(QUADRATIC, Lambdas.of(new BigDecimal("0.45")));
        assertFollows(frequencies(qubo, sqa(1, 0.8, 16, 300)), thermalState(energies(qubo), 1, 0.8));
    }

    @ParameterizedTest
    @FieldSource("io.qgrid.annealer.Tasks#ENCODINGS")
    void saFollowsBoltzmann(String encoding) {
        Instance instance = Mukp.of("two", new long[][] {{2, 3}}, new long[] {1}, new long[] {1, 1});
        assertSaFollowsBoltzmann(Qubos.of(instance, encoding, "0.45"));
    }

    /** With 32 slices, Trotter's error is far below the sampling error. */
    @ParameterizedTest
    @CsvSource({"1, 1.5", "0.8, 0.7"})
    void sqaFollowsTheQuantumThermalState(double beta, double field) {
        double[] observed = frequencies(FOUR_SPINS, sqa(beta, field, 32, 800));
        double[] energies = energies(FOUR_SPINS);
        double[] exact = thermalState(energies, beta, field);
        assertFollows(observed, exact);

        double mean = average(energies, exact);
        double variance = average(Arrays.stream(energies).map(e -> e * e).toArray(), exact) - mean * mean;
        double error = Math.sqrt(variance / READS);
        assertThat(average(energies, observed)).isCloseTo(mean, within(4 * error));
        assertThat(mean - average(energies, thermalState(energies, beta, 0)))
                .as("what the field adds, which this test must be able to see")
                .isGreaterThan(10 * error);
    }

    @Test
    void sqaFollowsTheTrotterProductWithFewSlices() {
        for (int slices : new int[] {2, 3}) {
            double[] energies = energies(FOUR_SPINS);
            double[][] slice = new double[16][16];
            for (int a = 0; a < 16; a++) {
                for (int b = 0; b < 16; b++) {
                    // <a| exp(x sum X) |b> is proportional to tanh(x)^(bits that differ).
                    slice[a][b] = Math.exp(-energies[a] / slices)
                            * Math.pow(Math.tanh(1.2 / slices), Integer.bitCount(a ^ b));
                }
            }
            double[][] product = slices == 2 ? times(slice, slice) : times(slice, times(slice, slice));
            assertFollows(frequencies(FOUR_SPINS, sqa(1, 1.2, slices, 200)), diagonal(product));
        }
    }

    private static void assertSaFollowsBoltzmann(Qubo qubo) {
        double[] weights = Arrays.stream(energies(qubo))
                .map(energy -> Math.exp(-0.7 * energy))
                .toArray();
        assertFollows(frequencies(qubo, "method=sa sweeps=200 beta-range=0.7,0.7"), normalised(weights));
    }

    private static String sqa(double beta, double field, int slices, int sweeps) {
        return "method=sqa beta-range=%s,%s field-range=%s,%s slices=%s sweeps=%s"
                .formatted(beta, beta, field, field, slices, sweeps);
    }

    private static double[] frequencies(Qubo qubo, String settings) {
        Task task = Tasks.of(qubo, settings + " reads=" + READS);
        double[] counts = new double[1 << qubo.variables()];
        new AnnealingRun(AnnealingKernels.fastest(), AnnealingMethod.of(task), task)
                .sample((states, first) -> states.forEach(state -> counts[(int) state[0]]++));
        return normalised(counts);
    }

    private static void assertFollows(double[] observed, double[] exact) {
        for (int state = 0; state < exact.length; state++) {
            double error = Math.sqrt(exact[state] * (1 - exact[state]) / READS);
            assertThat(observed[state]).as("state %d", state).isCloseTo(exact[state], within(4 * error + 1.0 / READS));
        }
    }

    /** The diagonal of {@code exp(-beta H) / Z}, as {@code (1 - beta H / 2^24)} squared 24 times. */
    private static double[] thermalState(double[] energies, double beta, double field) {
        double step = beta / (1 << 24);
        double[][] matrix = new double[energies.length][energies.length];
        for (int state = 0; state < energies.length; state++) {
            matrix[state][state] = 1 - step * energies[state];
            for (int bit = 1; bit < energies.length; bit *= 2) {
                matrix[state][state ^ bit] = step * field;
            }
        }
        for (int k = 0; k < 24; k++) {
            matrix = times(matrix, matrix);
        }
        return diagonal(matrix);
    }

    private static double[][] times(double[][] left, double[][] right) {
        double[][] product = new double[left.length][left.length];
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < left.length; j++) {
                for (int k = 0; k < left.length; k++) {
                    product[i][j] += left[i][k] * right[k][j];
                }
            }
        }
        return product;
    }

    private static double[] diagonal(double[][] matrix) {
        return normalised(
                IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).toArray());
    }

    private static double[] energies(Qubo qubo) {
        return Qubos.states(qubo.variables())
                .mapToDouble(state -> qubo.energy(state).doubleValue())
                .toArray();
    }

    private static double[] normalised(double[] weights) {
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }

    private static double average(double[] values, double[] probabilities) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * probabilities[i])
                .sum();
    }
}
