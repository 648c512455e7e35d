package io.qgrid.annealer;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.AnnealingKernels;
import io.qgrid.annealer.method.AnnealingMethod;
import io.qgrid.annealer.method.AnnealingRun;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Row;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;
import io.qgrid.testing.Programs;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the annealer on settings written as {@code name=value name=value}. */
public final class Tasks {
    public static final List<String> METHODS = List.of("sa", "slack-free", "sqa");
    public static final List<String> GENERAL_METHODS = List.of("sa", "sqa");
    public static final List<String> ENCODINGS = List.of("binary", "one-hot", "pairwise", "unbalanced");

    private Tasks() {}

    public static Settings settings(String typed) {
        return new AnnealerSpec()
                .parse(Arrays.stream(typed.split(" "))
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    public static Task of(Qubo qubo, String settings) {
        return Task.of(qubo, settings(settings), 1);
    }

    public static Outcome solve(Qubo qubo, String settings) {
        return new AnnealerSolver().solve(of(qubo, settings));
    }

    /** Every sample as 0s and 1s; on one thread, in the order of the reads. */
    public static List<String> samples(AnnealingKernel kernel, Task task) {
        List<String> samples = new ArrayList<>();
        new AnnealingRun(kernel, AnnealingMethod.of(task), task)
                .sample((states, first) -> states.forEach(
                        state -> samples.add(Bits.print(state, task.qubo().variables()))));
        return samples;
    }

    public static List<String> samples(Qubo qubo, String settings) {
        return samples(AnnealingKernels.fastest(), of(qubo, settings));
    }

    /** A tiny general program under an encoding, with a different penalty for each group. */
    public static Qubo tinyQubo(Random random, String encoding) {
        Lambdas lambdas = Lambdas.of(BigDecimal.valueOf(random.nextInt(40), 1))
                .with("b", BigDecimal.valueOf(random.nextInt(40), 1))
                .with(Lambdas.SECOND, BigDecimal.valueOf(random.nextInt(40), 1));
        return Encodings.named(encoding).qubo(Programs.tiny(random).program(), lambdas);
    }

    /**
     * Minimises random products of neighbours on a ring, with coefficients of either sign up to {@code largest} tenths.
     * Each variable is coupled to the next {@code reach}, which must be below half their number.
     */
    public static BinaryProgram ring(int variables, int reach, long largest, Row... rows) {
        Random random = new Random(1);
        int[] first = new int[variables * reach];
        int[] second = new int[first.length];
        for (int i = 0, k = 0; i < variables; i++) {
            int[] later = IntStream.concat(
                            IntStream.rangeClosed(i + 1, Math.min(i + reach, variables - 1)),
                            IntStream.range(variables - reach + i, variables))
                    .toArray();
            Arrays.fill(first, k, k + later.length, i);
            System.arraycopy(later, 0, second, k, later.length);
            k += later.length;
        }
        long[] coefficients = random.longs(first.length, 1, largest + 1)
                .map(size -> random.nextBoolean() ? size : -size)
                .toArray();
        long[] linear = random.longs(variables, -largest, largest + 1).toArray();
        return new BinaryProgram(
                new Objective(linear, new Products(first, second, coefficients), 1, Sense.MIN, 0), List.of(rows));
    }
}
