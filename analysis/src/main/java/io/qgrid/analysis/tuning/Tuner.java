package io.qgrid.analysis.tuning;

import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.RelaxationData;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.TuningData;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.job.Job;
import io.qgrid.job.JobRunner;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Origin;
import io.qgrid.messaging.Results;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Fingerprint;
import io.qgrid.problem.Instance;
import io.qgrid.solver.Setting;
import io.qgrid.solver.Solver;
import io.qgrid.solver.spec.ClassicalSpec;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Runs one tuning: the search on some of the instances, and then the check on the others or on fresh seeds. */
public final class Tuner {
    /** Hears of each round. */
    public interface RoundListener {
        /** {@code expected} is an estimate under a time limit. */
        void finished(int done, int expected, boolean anyFeasible);
    }

    /** Two digits are within 5% of any multiplier, which is finer than a sampler can tell. */
    private static final MathContext MULTIPLIER_DIGITS = new MathContext(2);

    private static final int MOST_HELD_OUT = 30;

    /** For all reference jobs together, in CP-SAT's units of roughly a second. */
    private static final double REFERENCE_WORK = 1;

    private final TuningRequest request;
    private final String id;
    private final List<String> groups;
    private final TuningBudget budget;
    private final List<Instance> searched;
    private final List<Instance> checked;
    private final List<Job> jobs = new ArrayList<>();
    private final List<ResultMessage> results = new ArrayList<>();
    private final Map<String, Integer> jobCounts = new LinkedHashMap<>();

    /** How often each formulation has run on an instance, so that each further job gets a new seed. */
    private final Map<List<String>, Integer> repeats = new HashMap<>();

    private boolean cutShort;

    public Tuner(TuningRequest request) {
        this.request = request;
        id = request.newId();
        groups = request.groups();
        budget = new TuningBudget(request);
        List<Instance> shuffled = new ArrayList<>(request.instances());
        Collections.shuffle(
                shuffled, new Random(new Fingerprint().add(request.seed()).seed()));
        int heldOut = Math.min(MOST_HELD_OUT, (shuffled.size() + 1) / 3);
        searched = shuffled.subList(heldOut, shuffled.size());
        checked = heldOut == 0 ? searched : shuffled.subList(0, heldOut);
        jobCounts.put(ClassicalSpec.IP.label(), 0);
    }

    public String id() {
        return id;
    }

    /** Whether the search ended because the solver gave no more samples. */
    public boolean wasCutShort() {
        return cutShort;
    }

    /** Throws InputException where a solver of this process would skip the jobs of an instance. */
    public void requireAccepted(Solver solver) {
        for (Instance instance : request.instances()) {
            JobRunner.refusal(solver, job(instance, formulation(new double[groups.size()]), 1))
                    .ifPresent(reason -> {
                        throw new InputException(
                                instance.name(), request.solver().label() + " cannot take it: " + reason);
                    });
        }
    }

    /** Returns the experiment's messages: its announcement, its instances, its plan and its results. */
    public List<SpecificRecord> run(RoundSolver solver, RoundListener listener) {
        SearchTrials trials = new SearchTrials(solver, listener);
        Formulation choice = formulation(new PenaltySearch(groups, searched.size(), request.seed(), trials).run());
        int checkStart = jobs.size();
        cutShort = trials.refused;
        if (!cutShort) {
            planCheck(choice);
        }
        ExperimentMessage announcement = announcement(Jobs.toData(choice), checkStart);
        results.addAll(solver.solve(announcement, jobs, checkStart));
        int sampled = jobCounts.getOrDefault(request.solver().label(), 0);
        listener.finished(sampled, sampled, !trials.bestValues.isEmpty());
        return Results.experiment(announcement, request.instances(), jobs, results);
    }

    /** Every checked penalty gets the same instances and the same number of jobs, none with a seed of the search. */
    private void planCheck(Formulation choice) {
        List<Formulation> rivals = new ArrayList<>(List.of(choice));
        Rule.BASELINES.forEach(
                rule -> rivals.add(new Formulation(request.encoding(), new Penalty(rule, BigDecimal.ONE))));
        List<Instance> instances = checked.subList(0, Math.min(checked.size(), budget.checkJobs()));
        instances.forEach(instance -> plan(reference(instance, instances.size())));
        int usedRepeats =
                repeats.values().stream().mapToInt(Integer::intValue).max().orElse(0);
        for (int repeat = 1; repeat <= budget.checkJobs() / instances.size(); repeat++) {
            for (Instance instance : instances) {
                for (Formulation rival : rivals) {
                    plan(job(instance, rival, usedRepeats + repeat));
                }
            }
        }
    }

    /** It gives gaps their optimum, and plays no part in the choice. Its limit counts work, so that it repeats too. */
    private Job reference(Instance instance, int references) {
        Map<String, String> limits =
                new HashMap<>(Map.of(ClassicalSpec.workLimit().name(), share(REFERENCE_WORK, references)));
        if (request.hasTimeLimit()) {
            limits.put(Setting.TIME_LIMIT.name(), share(TuningBudget.REFERENCE_SHARE * request.seconds(), references));
        }
        return Job.planned(instance, null, ClassicalSpec.IP.label(), ClassicalSpec.IP.parse(limits), 1, request.seed());
    }

    private static String share(double amount, int parts) {
        return String.format(Locale.ROOT, "%.2f", Math.max(0.05, amount / parts));
    }

    private Formulation formulation(double[] point) {
        SortedMap<String, BigDecimal> multipliers = new TreeMap<>();
        for (int g = 0; g < point.length; g++) {
            multipliers.put(
                    groups.get(g),
                    Decimals.parse(new BigDecimal(StrictMath.pow(2, point[g]), MULTIPLIER_DIGITS).toString()));
        }
        return new Formulation(request.encoding(), new Penalty(request.rule(), BigDecimal.ONE, multipliers));
    }

    private Job job(Instance instance, Formulation formulation, int repeat) {
        return Job.planned(
                instance,
                formulation.restrictedTo(instance.program()),
                request.solver().label(),
                request.settings(),
                repeat,
                request.seed());
    }

    private void plan(Job job) {
        jobs.add(job);
        jobCounts.merge(job.solver(), 1, Integer::sum);
    }

    private ExperimentMessage announcement(@Nullable RelaxationData choice, @Nullable Integer checkStart) {
        TuningData tuning = new TuningData(request.bestFeasible(), choice, checkStart);
        return new ExperimentMessage(
                id, request.name(), request.description(), new LinkedHashMap<>(jobCounts), Origin.HERE, tuning);
    }

    /** The search's jobs. */
    private final class SearchTrials implements PenaltySearch.Trials {
        private final RoundSolver solver;
        private final RoundListener listener;

        /** By the instance's place among the searched ones. */
        private final Map<Integer, Long> bestValues = new HashMap<>();

        private final long[] largestCoefficients = searched.stream()
                .mapToLong(instance -> Math.max(
                        1, instance.program().objective().magnitudes().max().orElse(0)))
                .toArray();

        /** Whether a whole round had no samples, as when a spending cap is reached. That ends the tuning. */
        private boolean refused;

        SearchTrials(RoundSolver solver, RoundListener listener) {
            this.solver = solver;
            this.listener = listener;
        }

        @Override
        public List<Trial> run(List<Trial.Probe> probes) {
            int first = jobs.size();
            for (Trial.Probe probe : probes) {
                Instance instance = searched.get(probe.instance());
                Formulation formulation = formulation(probe.point()).restrictedTo(instance.program());
                plan(job(
                        instance,
                        formulation,
                        repeats.merge(List.of(instance.id(), formulation.label()), 1, Integer::sum)));
            }
            long start = System.nanoTime();
            results.addAll(solver.solve(announcement(null, null), jobs, first));
            // The first round may wait for replicas to start, which is not the sampler's time.
            budget.spend(
                    probes.size(),
                    first > 0
                            ? (System.nanoTime() - start) / 1e9
                            : results.stream()
                                    .mapToDouble(ResultMessage::getSeconds)
                                    .max()
                                    .orElse(0));
            List<Trial> round = IntStream.range(0, probes.size())
                    .mapToObj(p -> Trial.of(
                            probes.get(p), jobs.get(first + p), results.get(first + p), request.bestFeasible()))
                    .toList();
            round.stream()
                    .filter(Trial::hasFeasible)
                    .forEach(trial -> bestValues.merge(trial.probe().instance(), trial.bestValue(), Math::max));
            refused = round.stream().allMatch(trial -> trial.samples() == 0);
            listener.finished(budget.used(), budget.used() + budget.left(), !bestValues.isEmpty());
            return round;
        }

        @Override
        public double merit(Trial trial) {
            int instance = trial.probe().instance();
            long best = bestValues.getOrDefault(instance, 0L);
            long optimum =
                    Math.abs(best + searched.get(instance).program().objective().constant());
            // Near an optimum of 0 the largest coefficient says what a large gap is.
            return trial.merit(best, (double) Math.max(optimum, largestCoefficients[instance]));
        }

        @Override
        public int left() {
            return refused ? 0 : budget.leftToSearch();
        }
    }
}
