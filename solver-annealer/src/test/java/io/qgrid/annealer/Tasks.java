package io.qgrid.annealer;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.AnnealingKernels;
import io.qgrid.annealer.method.AnnealingMethod;
import io.qgrid.annealer.method.AnnealingRun;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Runs the annealer on settings written as {@code name=value name=value}. */
public final class Tasks {
    public static final List<String> METHODS = List.of("sa", "slack-free", "sqa");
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
                .sample(state -> samples.add(Bits.print(state, task.qubo().variables())));
        return samples;
    }

    public static List<String> samples(Qubo qubo, String settings) {
        return samples(AnnealingKernels.fastest(), of(qubo, settings));
    }
}
