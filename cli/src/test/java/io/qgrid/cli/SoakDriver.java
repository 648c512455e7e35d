package io.qgrid.cli;

import io.qgrid.input.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The program behind bench/soak. Arguments: a folder, the seed, the number of faults, and perhaps a release's clone. */
final class SoakDriver {
    private SoakDriver() {}

    public static void main(String[] arguments) throws IOException {
        long seed = Long.parseLong(arguments[1]);
        FaultyGrid.Fault[] kinds = FaultyGrid.Fault.values();
        List<FaultyGrid.Fault> faults = new Random(seed)
                .ints(Long.parseLong(arguments[2]), 0, kinds.length)
                .mapToObj(kind -> kinds[kind])
                .toList();
        try (FaultyGrid grid =
                new FaultyGrid(Path.of(arguments[0]), seed, arguments.length > 3 ? Path.of(arguments[3]) : null)) {
            try {
                grid.endure(faults);
            } finally {
                grid.faults.forEach((fault, count) -> System.out.printf("%5d  %s%n", count, Names.label(fault)));
            }
            System.out.printf(
                    "%d faults in %d runs of %d jobs, each equal to the calm run; %d replicas were of the release.%n",
                    faults.size(), grid.runs, Study.JOBS, grid.releasedReplicas);
            System.out.printf("Lag was 0 at most %.1f s after Kafka took commits again.%n", grid.longestLagSeconds);
        }
    }
}
