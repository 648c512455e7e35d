package io.qgrid.annealer.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.annealer.Tasks;
import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.AnnealingKernels;
import io.qgrid.annealer.kernel.ReadBatch;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnnealingRunTest {
    @Test
    void theClockIsReadAfterEverySweepOfADenseQubo() {
        Task task = Tasks.of(Qubo.unpenalised(Tasks.ring(501, 250, 5)), "reads=1 sweeps=3");
        List<Integer> stretches = new ArrayList<>();

        new AnnealingRun(new StretchRecorder(stretches), AnnealingMethod.of(task), task).sample((states, first) -> {});

        assertThat(stretches).containsExactly(1, 1, 1, 0);
    }

    @Test
    void everyReadRunsOnceAcrossSeveralRoundsOfBatches() {
        Task task = Tasks.of(Qubo.unpenalised(Tasks.ring(3, 1, 5)), "method=slack-free reads=20000 sweeps=1");
        List<Integer> firstReads = new ArrayList<>();

        new AnnealingRun(AnnealingKernels.fastest(), AnnealingMethod.of(task), task)
                .sample((states, first) -> firstReads.add(first));

        assertThat(firstReads).isEqualTo(IntStream.range(0, 20_000).boxed().toList());
    }

    /** Notes how many sweeps it is asked for at a time. */
    private record StretchRecorder(List<Integer> stretches) implements AnnealingKernel, AnnealingKernel.RunningReads {
        @Override
        public String name() {
            return "recorder";
        }

        @Override
        public RunningReads start(AnnealingModel model, boolean wide, ReadBatch reads) {
            return this;
        }

        @Override
        public void sweep(double[] steps) {
            stretches.add(steps.length / 2);
        }

        @Override
        public long[] sample(int read) {
            return new long[0];
        }
    }
}
