package io.qgrid.reporting.testing;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.avro.SubmissionMessage;
import io.qgrid.avro.TuningData;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.job.Attempt;
import io.qgrid.job.Job;
import io.qgrid.job.Result;
import io.qgrid.messaging.Instances;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Origin;
import io.qgrid.messaging.Results;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Status;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;

/** Builds an experiment's messages as the producer and the solvers would write them. */
public final class ExampleRun {
    public final String id;
    public final List<JobData> jobs = new ArrayList<>();
    public final List<ResultMessage> results = new ArrayList<>();
    public TuningData tuning;
    private final String name;
    private final Map<String, Instance> instances = new LinkedHashMap<>();

    private final Map<List<Object>, Integer> repeats = new HashMap<>();

    public ExampleRun(String id, String name) {
        this.id = id;
        this.name = name;
    }

    /** Both variants in two sizes, with ip, exact ground states and two budgets of random samples. */
    public static ExampleRun typical(String id, int perSize, String... multipliers) {
        ExampleRun sweep = new ExampleRun(id, "sweep " + id);
        for (Variant variant : Variant.values()) {
            for (int items = 3; items <= 4; items++) {
                for (int number = 1; number <= perSize; number++) {
                    Instance instance = KnapsackGenerator.generate(variant, items, 2, number, 1);
                    sweep.ip(instance);
                    for (String multiplier : multipliers) {
                        sweep.exact(instance, binary(multiplier));
                        sweep.random(instance, binary(multiplier), 3);
                        sweep.random(instance, binary(multiplier), 30);
                    }
                }
            }
        }
        return sweep;
    }

    public static Formulation binary(String multiplier) {
        return new Formulation(Encodings.BINARY, Penalty.of(Rule.MAX_REVENUE, multiplier));
    }

    public ResultMessage ip(Instance instance) {
        Tally all = new Tally(Qubo.unpenalised(instance.program()));
        for (long x = 0; x < 1L << instance.program().decisions(); x++) {
            all.add(new long[] {x});
        }
        if (all.readout().bestFeasible() == null) {
            return add(
                    instance,
                    null,
                    "ip",
                    Map.of(),
                    Outcome.without(Status.OK, "infeasible").with("infeasible", true));
        }
        Tally best = new Tally(Qubo.unpenalised(instance.program()))
                .add(all.readout().bestFeasible().state());
        return add(instance, null, "ip", Map.of(), Outcome.of(best, false));
    }

    public ResultMessage exact(Instance instance, Formulation formulation) {
        Qubo qubo = formulation.qubo(instance.program());
        Tally all = new Tally(qubo);
        for (long x = 0; x < 1L << instance.program().decisions(); x++) {
            all.add(qubo.withBestSlack(new long[] {x}));
        }
        Tally ground = new Tally(qubo).add(all.readout().lowest().state());
        return add(instance, formulation, "qubo-exact", Map.of(), Outcome.of(ground, false));
    }

    public ResultMessage random(Instance instance, Formulation formulation, int samples) {
        Qubo qubo = formulation.qubo(instance.program());
        Random random = new Random(jobs.size() * 7919L);
        Tally tally = new Tally(qubo);
        for (int i = 0; i < samples; i++) {
            tally.add(new long[] {random.nextLong() >>> (64 - qubo.variables())});
        }
        return add(instance, formulation, "random", Map.of("samples", "" + samples), Outcome.of(tally, false));
    }

    /** A job whose samples are these choices, each with its best slack. */
    public ResultMessage sampled(Instance instance, Formulation formulation, String solver, String... choices) {
        Qubo qubo = formulation.qubo(instance.program());
        Tally tally = new Tally(qubo);
        for (String choice : choices) {
            tally.add(qubo.withBestSlack(Bits.parse(choice)));
        }
        return add(instance, formulation, solver, Map.of(), Outcome.of(tally, false));
    }

    /** The job takes 1 to 7 ms by its position, and half of that in processor time. */
    public ResultMessage add(
            Instance instance, Formulation formulation, String solver, Map<String, String> settings, Outcome outcome) {
        int position = jobs.size();
        instances.putIfAbsent(instance.id(), instance);
        int repeat = repeats.merge(Arrays.asList(instance.id(), formulation, solver, settings), 1, Integer::sum);
        JobData job = Jobs.toData(
                Job.planned(instance, formulation, solver, new Settings(settings), repeat, position), position);
        jobs.add(job);
        Attempt attempt = formulation == null
                ? new Attempt(outcome, null, 0)
                : new Attempt(
                        outcome,
                        formulation.penalty().lambdas(instance.program()),
                        formulation.qubo(instance.program()).variables());
        double seconds = (1 + position % 7) / 1000.0;
        ResultMessage result = Results.toMessage(id, job, instance, new Result(attempt, seconds, seconds / 2));
        results.add(result);
        return result;
    }

    public SubmissionMessage step(int submission, SubmissionEvent event) {
        return new SubmissionMessage(id, submission, event, 1_700_000_000_000L + submission);
    }

    /** What goes to the experiments topic. */
    public List<SpecificRecord> plan() {
        Map<String, Integer> counts = new TreeMap<>();
        jobs.forEach(job -> counts.merge(job.getSolver(), 1, Integer::sum));
        List<SpecificRecord> messages = new ArrayList<>();
        messages.add(new ExperimentMessage(id, name, "name: " + name + "\n", counts, Origin.HERE, tuning));
        instances.forEach((key, instance) -> messages.add(new InstanceMessage(id, key, Instances.toData(instance))));
        for (int from = 0; from < jobs.size(); from += 100) {
            messages.add(new PlanMessage(id, List.copyOf(jobs.subList(from, Math.min(jobs.size(), from + 100)))));
        }
        return messages;
    }

    public List<SpecificRecord> messages() {
        List<SpecificRecord> messages = plan();
        messages.add(step(1, SubmissionEvent.STARTED));
        messages.addAll(results);
        return messages;
    }

    /** The rule {@code absolute}, so that each multiplier is a lambda. Groups are given as name, multiplier, name... */
    public static Formulation absolute(String common, String... groups) {
        Penalty penalty = Penalty.of(Rule.ABSOLUTE, common);
        for (int i = 0; i < groups.length; i += 2) {
            penalty = penalty.with(groups[i], new BigDecimal(groups[i + 1]));
        }
        return new Formulation(Encodings.BINARY, penalty);
    }
}
