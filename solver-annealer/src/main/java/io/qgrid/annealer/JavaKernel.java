package io.qgrid.annealer;

import java.util.List;
import java.util.stream.IntStream;

/** The twins of the C kernels, one read after another: their test oracle, and their stand-in without a compiler. */
record JavaKernel() implements Kernel {
    @Override
    public String name() {
        return "java";
    }

    @Override
    public Batch start(Model model, boolean wide, Reads reads) {
        int[] seeds = reads.streamSeeds();
        List<Twin> twins = IntStream.range(0, reads.count())
                .mapToObj(read -> RandomStream.seeded(seeds, read))
                .map(random -> model.slackFree()
                        ? new SlackFreeTwin(model, wide, random, reads.moveSeed())
                        : new MetropolisTwin(model, wide, random))
                .toList();
        return new TwinBatch(twins);
    }

    private record TwinBatch(List<Twin> twins) implements Batch {
        @Override
        public void sweep(double[] steps) {
            for (Twin twin : twins) {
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
