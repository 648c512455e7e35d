package io.qgrid.annealer.kernel;

import io.qgrid.annealer.model.AnnealingModel;

/** Anneals batches of reads. Every kernel gives the same samples, bit for bit. */
public interface AnnealingKernel {
    /** The name in a result's {@code kernel} column. */
    String name();

    /** {@code wide} asks for doubles in place of floats. */
    RunningReads start(AnnealingModel model, boolean wide, ReadBatch reads);

    /** A batch of reads in progress, which one thread uses. */
    interface RunningReads extends AutoCloseable {
        /** One sweep of every read for each pair in {@code steps}: the temperature times ln 2, then the strength. */
        void sweep(double[] steps);

        /** A read's answer so far, over the model's variables. Reads count from 0 within the batch. */
        long[] sample(int read);

        @Override
        default void close() {}
    }
}
