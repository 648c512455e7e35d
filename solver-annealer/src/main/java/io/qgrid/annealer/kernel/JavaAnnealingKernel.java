package io.qgrid.annealer.kernel;

import io.qgrid.annealer.model.AnnealingModel;
import java.util.ArrayList;
import java.util.List;

/** Anneals in Java, one read after another. Tests compare the C kernels with it, and it runs where they cannot. */
record JavaAnnealingKernel() implements AnnealingKernel {
    @Override
    public String name() {
        return "java";
    }

    @Override
    public RunningReads start(AnnealingModel model, boolean wide, ReadBatch reads) {
        int[] seeds = reads.streamSeeds();
        List<long[]> initial = reads.initialStates();
        List<KernelTwin> twins = new ArrayList<>();
        for (int read = 0; read < reads.count(); read++) {
            RandomStream random = RandomStream.seeded(seeds, read);
            twins.add(
                    model.slackFree()
                            ? new SlackFreeTwin(model, wide, random, reads.moveSeed())
                            : new MetropolisTwin(
                                    model, wide, random, read < initial.size() ? initial.get(read) : null));
        }
        return new TwinReads(twins);
    }

    private record TwinReads(List<KernelTwin> twins) implements RunningReads {
        @Override
        public void sweep(double[] steps) {
            for (KernelTwin twin : twins) {
                for (int k = 0; k < steps.length; k += 2) {
                    twin.sweep(steps[k], steps[k + 1]);
                }
            }
        }

        @Override
        public long[] sample(int read) {
            return twins.get(read).sample();
        }
    }
}
