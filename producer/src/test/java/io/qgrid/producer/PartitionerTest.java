package io.qgrid.producer;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.messaging.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitionerTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 6, 11, 12, 13})
    void everyPartitionGetsItsShareOfEachValueOfAnAxis(int values, @TempDir Path folder) throws IOException {
        Plan plan = ExperimentFile.read(Files.writeString(folder.resolve("e.yaml"), """
                instances: [generate: {variant: mdkp, items: 3, constraints: 2, count: 48}]
                solvers: [annealer: {sweeps: {from: 1, to: %d}}]
                """.formatted(values)));
        Partitioner partitioner = new Partitioner(12);
        int[][] jobs = new int[values][12];
        plan.forEach((job, position) -> {
            if (job.solver().equals("annealer")) {
                jobs[Integer.parseInt(job.settings().values().get("sweeps")) - 1][
                        partitioner.partitionOf(Jobs.toData(job, position))]++;
            }
        });
        for (int partition = 0; partition < 12; partition++) {
            int total = 0;
            for (int[] ofValue : jobs) {
                assertThat(ofValue[partition]).isBetween(3, 5);
                total += ofValue[partition];
            }
            assertThat(total).isEqualTo(4 * values);
        }
    }
}
