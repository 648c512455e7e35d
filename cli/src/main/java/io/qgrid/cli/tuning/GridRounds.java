package io.qgrid.cli.tuning;

import io.qgrid.analysis.tuning.RoundSolver;
import io.qgrid.analysis.tuning.TuningRequest;
import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.cli.local.LocalGrid;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.job.Job;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Feed;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.GridState;
import io.qgrid.messaging.Replicas;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import io.qgrid.problem.Instance;
import io.qgrid.producer.Plan;
import io.qgrid.producer.RoundSubmitter;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.spec.ClassicalSpec;
import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Has a grid solve a tuning's rounds. It reads their results from Kafka, and so needs no aggregator. */
final class GridRounds implements RoundSolver, AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration CHECKUP = Duration.ofSeconds(3);
    private static final int MAX_DOUBLINGS = 6;

    private final Cluster cluster;
    private final String id;
    private final List<Instance> instances;
    private final List<SolverSpec> solvers;
    private final Terminal terminal;
    private final @Nullable LocalGrid local;
    private final RoundSubmitter submitter;
    private final Feed feed;

    /** The first result at each position, as the aggregator counts it. */
    private final Map<Integer, ResultMessage> results = new HashMap<>();

    private final Set<String> awaited = new HashSet<>();
    private int checkupsUntilResend;
    private int resends;

    /** {@code local} is the grid at {@code cluster} if this process owns it. */
    GridRounds(Cluster cluster, String id, TuningRequest request, Terminal terminal, @Nullable LocalGrid local) {
        this.cluster = cluster;
        this.id = id;
        this.terminal = terminal;
        this.local = local;
        instances = request.instances();
        solvers = List.of(ClassicalSpec.IP, request.solver());
        submitter = new RoundSubmitter(
                cluster, id, solvers.stream().map(SolverSpec::label).collect(Collectors.toSet()));
        submitter.warnings().forEach(terminal::notice);
        feed = new Feed(cluster, List.of(Topics.RESULTS), Map.of());
        if (submitter.resumes()) {
            feed.catchUp(this::take);
        } else {
            feed.skipToEnd();
        }
    }

    /** How many results an earlier run left. Ask before the first round. */
    int resumed() {
        return results.size();
    }

    @Override
    public List<ResultMessage> solve(ExperimentMessage announcement, List<Job> jobs, int first) {
        Plan plan = Plan.of(announcement, instances, solvers, jobs);
        BitSet finished = finished();
        // The last round may have no job, and still has to announce the choice.
        if (finished.nextClearBit(first) < jobs.size() || first == jobs.size()) {
            submitter.send(plan, first, finished);
        }
        long nextCheckup = System.nanoTime() + CHECKUP.toNanos();
        while (finished().nextClearBit(first) < jobs.size()) {
            int known = results.size();
            feed.poll(POLL).forEach(this::take);
            if (results.size() == known && System.nanoTime() >= nextCheckup) {
                checkUp(plan, jobs);
                nextCheckup = System.nanoTime() + CHECKUP.toNanos();
            }
        }
        return IntStream.range(first, jobs.size())
                .mapToObj(position -> resultOf(jobs.get(position), position))
                .toList();
    }

    @Override
    public void close() {
        feed.close();
        submitter.close();
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        try {
            ResultMessage result = Wire.decode(record.value(), ResultMessage.class);
            if (result.getExperimentId().equals(id)
                    && result.getPosition() >= 0
                    && result.getPosition() < Plan.MAX_JOBS) {
                results.putIfAbsent(result.getPosition(), result);
            }
        } catch (Wire.UndecodableException e) {
            // The aggregator reports the record, and its job is sent again as a lost one.
        }
    }

    private BitSet finished() {
        BitSet finished = new BitSet();
        results.keySet().forEach(finished::set);
        return finished;
    }

    private ResultMessage resultOf(Job job, int position) {
        ResultMessage result = Objects.requireNonNull(results.get(position));
        if (!result.getJobId().equals(job.id())) {
            throw new GridException(
                    "the grid holds this tuning as another version of qgrid ran it; give another --seed");
        }
        return result;
    }

    /** Says which solvers have no replica, and sends lost jobs again, ever more seldom. */
    private void checkUp(Plan plan, List<Job> jobs) {
        if (local != null) {
            local.check();
        }
        if (submitter.isCancelled()) {
            throw new GridException("the tuning was cancelled, or started again elsewhere");
        }
        GridState state = cluster.ask(admin -> GridState.read(cluster, admin));
        Set<String> waiting = IntStream.range(0, jobs.size())
                .filter(position -> !results.containsKey(position))
                .mapToObj(position -> jobs.get(position).solver())
                .collect(Collectors.toSet());
        for (String solver : waiting) {
            if (local == null
                    && state.replicas().getOrDefault(Replicas.serviceOf(solver), 0) == 0
                    && awaited.add(solver)) {
                terminal.notice(Terminal.noReplica(solver, cluster));
            }
        }
        if (waiting.stream().anyMatch(solver -> state.queued().getOrDefault(solver, 0L) == 0)
                && --checkupsUntilResend <= 0) {
            int sent = submitter.resendLost(plan);
            if (sent > 0) {
                terminal.notice("Sent " + Terminal.count(sent, "lost job")
                        + " again. 'qgrid status' may say why they were lost.");
            }
            checkupsUntilResend = 1 << Math.min(resends++, MAX_DOUBLINGS);
        }
    }
}
