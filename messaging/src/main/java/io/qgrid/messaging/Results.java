package io.qgrid.messaging;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.ReadoutData;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.RevenueCount;
import io.qgrid.avro.SampleData;
import io.qgrid.input.Decimals;
import io.qgrid.job.Job;
import io.qgrid.job.Result;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.program.Bits;
import io.qgrid.sample.Readout;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Results to messages. */
public final class Results {
    private Results() {}

    public static ResultMessage toMessage(String experimentId, JobData job, Instance instance, Result result) {
        int variables = result.attempt().variables();
        return toMessage(
                experimentId, job, result, variables == 0 ? instance.program().decisions() : variables);
    }

    /** For a job that never reached its solver. */
    public static ResultMessage without(String experimentId, JobData job, Status status, String reason) {
        return toMessage(experimentId, job, Result.without(status, reason), 0);
    }

    /** All that a grid would have written for an experiment, in the order in which a store takes it. */
    public static List<SpecificRecord> experiment(
            ExperimentMessage announcement, List<Instance> instances, List<Job> jobs, List<ResultMessage> results) {
        String id = announcement.getExperimentId();
        List<SpecificRecord> messages = new ArrayList<>(List.of(announcement));
        instances.forEach(instance -> messages.add(new InstanceMessage(id, instance.id(), Instances.toData(instance))));
        messages.add(new PlanMessage(
                id,
                IntStream.range(0, jobs.size())
                        .mapToObj(at -> Jobs.toData(jobs.get(at), at))
                        .toList()));
        messages.addAll(results);
        return messages;
    }

    public static ProducerRecord<String, byte[]> record(ResultMessage result) {
        return Wire.record(Topics.RESULTS, null, result.getExperimentId() + "/" + result.getPosition(), result);
    }

    private static ResultMessage toMessage(String experimentId, JobData job, Result result, int bits) {
        Outcome outcome = result.outcome();
        Lambdas lambdas = result.attempt().lambdas();
        Readout readout = outcome.readout();
        return new ResultMessage(
                experimentId,
                job.getId(),
                job.getPosition(),
                job.getInstanceId(),
                outcome.status().label(),
                outcome.message(),
                lambdas == null ? null : Decimals.print(lambdas.common()),
                lambdas == null ? null : Decimals.print(lambdas.of(Lambdas.SECOND)),
                result.attempt().variables() == 0 ? null : Integer.valueOf(bits),
                readout == null ? null : toData(readout, bits),
                result.seconds(),
                result.cpuSeconds(),
                outcome.details(),
                Origin.HERE,
                lambdas == null ? Map.of() : Jobs.otherGroups(lambdas.groups()));
    }

    private static ReadoutData toData(Readout readout, int bits) {
        Sample best = readout.bestFeasible();
        return new ReadoutData(
                readout.samples(),
                toData(readout.lowest(), bits),
                best == null ? null : toData(best, bits),
                Histograms.shortened(
                        readout.feasibleValues().entrySet().stream()
                                .map(bar -> new RevenueCount(bar.getKey(), bar.getValue()))
                                .toList(),
                        readout.lowest().feasible()
                                ? Long.valueOf(readout.lowest().value())
                                : null));
    }

    private static SampleData toData(Sample sample, int bits) {
        return new SampleData(Bits.print(sample.state(), bits), Decimals.print(sample.energy()));
    }
}
