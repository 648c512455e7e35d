package io.qgrid.producer;

import io.qgrid.avro.JobData;
import io.qgrid.avro.RelaxationData;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Spreads one solver's jobs over its partitions, so that each gets an equal share of the slow ones. Taking partitions
 * in turn would not: an axis of 2, 3, 4 or 6 values would send each value to the same few of 12.
 *
 * <p>In each round every partition gets one job. Of those still free, a job takes the one that has so far had the
 * fewest jobs with its values: its instance, its settings, its encoding and its penalty.
 */
final class Partitioner {
    private final int partitions;
    private final BitSet taken = new BitSet();
    private final Map<Object, int[]> jobsByValue = new HashMap<>();

    Partitioner(int partitions) {
        this.partitions = partitions;
    }

    int partitionOf(JobData job) {
        List<int[]> counts = new ArrayList<>();
        valuesOf(job).forEach(value -> counts.add(jobsByValue.computeIfAbsent(value, first -> new int[partitions])));
        int best = -1;
        long fewest = Long.MAX_VALUE;
        for (int partition = taken.nextClearBit(0);
                partition < partitions;
                partition = taken.nextClearBit(partition + 1)) {
            long alike = 0;
            for (int[] count : counts) {
                alike += count[partition];
            }
            if (alike < fewest) {
                fewest = alike;
                best = partition;
            }
        }
        for (int[] count : counts) {
            count[best]++;
        }
        taken.set(best);
        if (taken.cardinality() == partitions) {
            taken.clear();
        }
        return best;
    }

    private static List<Object> valuesOf(JobData job) {
        List<Object> values = new ArrayList<>(List.of(job.getInstanceId()));
        job.getSettings().forEach((name, value) -> values.add(Map.entry(name, value)));
        RelaxationData formulation = job.getRelaxation();
        if (formulation != null) {
            values.addAll(List.of(formulation.getEncoding(), formulation.getRule(), formulation.getMultiplier()));
            formulation.getGroupMultipliers().forEach((group, value) -> values.add(Map.entry(group, value)));
        }
        return values;
    }
}
