package io.qgrid.classical.exact;

import io.qgrid.program.BinaryProgram;

/** How long the branch and bound runs before CP-SAT takes over. It counts work and not time, so that runs repeat. */
final class SearchEffort {
    /** Nodes times the program's non-zeros. */
    private static final long WORK = 3_000_000;

    /** Up to this many bits even a visit to every state is quick, which CP-SAT is not where penalties are dense. */
    private static final int FEW_BITS = 24;

    private SearchEffort() {}

    static long nodes(BinaryProgram program) {
        long size = program.rows().stream()
                .mapToLong(row -> 1L + row.variables().length)
                .sum();
        if (program.isPacking()) {
            return WORK / Math.max(1, size);
        }
        return program.decisions() <= FEW_BITS
                ? Long.MAX_VALUE
                : WORK
                        / (size
                                + program.decisions()
                                + program.objective().products().size());
    }
}
