package io.qgrid.annealer;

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
final class Tasks {
    static final List<String> METHODS = List.of("sa", "slack-free", "sqa");
    static final List<String> ENCODINGS = List.of("binary", "one-hot", "pairwise", "unbalanced");

    private Tasks() {}

    static Settings settings(String typed) {
        return new AnnealerSpec()
                .parse(Arrays.stream(typed.split(" "))
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    static Task of(Qubo qubo, String settings) {
        return Task.of(qubo, settings(settings), 1);
    }

    static Outcome solve(Qubo qubo, String settings) {
        return new AnnealerSolver().solve(of(qubo, settings));
    }

    /** Every sample as 0s and 1s; on one thread, in the order of the reads. */
    static List<String> samples(Kernel kernel, Task task) {
        List<String> samples = new ArrayList<>();
        new Sampler(kernel, Method.of(task), task)
                .sample(state -> samples.add(Bits.print(state, task.qubo().variables())));
        return samples;
    }

    static List<String> samples(Qubo qubo, String settings) {
        return samples(Kernels.fastest(), of(qubo, settings));
    }
}
