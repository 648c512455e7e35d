package io.qgrid.reporting.store;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A plan's jobs by position, in 28 bytes each. They are held in pages, so a huge position allocates only one page. */
final class PlannedJobs {
    /** A planned job. {@code idHash} is enough to notice a result that names another job. */
    record Slot(int idHash, int instance, int setup, int repeat, long seed, boolean done) {}

    private static final int PAGE_BITS = 10;
    /** A slot's ints: its state, the id's hash, instance, setup, repeat, and the seed's high and low halves. */
    private static final int WIDTH = 7;

    private static final int FREE = 0;
    private static final int PLANNED = 1;
    private static final int DONE = 2;

    private final Map<Integer, int[]> pages = new HashMap<>();

    @Nullable
    Slot get(int position) {
        int[] page = pages.get(position >> PAGE_BITS);
        int at = start(position);
        if (page == null || page[at] == FREE) {
            return null;
        }
        long seed = ((long) page[at + 5] << 32) | Integer.toUnsignedLong(page[at + 6]);
        return new Slot(page[at + 1], page[at + 2], page[at + 3], page[at + 4], seed, page[at] == DONE);
    }

    void add(int position, String jobId, int instance, int setup, int repeat, long seed) {
        int[] slot = {PLANNED, jobId.hashCode(), instance, setup, repeat, (int) (seed >> 32), (int) seed};
        System.arraycopy(slot, 0, page(position), start(position), WIDTH);
    }

    void finish(int position) {
        page(position)[start(position)] = DONE;
    }

    private int[] page(int position) {
        return pages.computeIfAbsent(position >> PAGE_BITS, number -> new int[WIDTH << PAGE_BITS]);
    }

    private static int start(int position) {
        return (position & ((1 << PAGE_BITS) - 1)) * WIDTH;
    }
}
