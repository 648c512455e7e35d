package io.qgrid.annealer;

/** Anneals batches of reads. Every kernel gives the same samples, bit for bit. */
interface Kernel {
    /** As results record it. */
    String name();

    /** {@code wide} asks for doubles in place of floats. */
    Batch start(Model model, boolean wide, Reads reads);

    /** Reads under way, for one thread. */
    interface Batch extends AutoCloseable {
        /** One sweep of every read for each pair of {@link Schedule#steps}. */
        void sweep(double[] steps);

        /** A read's answer so far, over the model's variables. Reads count from 0 within the batch. */
        long[] sample(int read);

        @Override
        default void close() {}
    }
}
