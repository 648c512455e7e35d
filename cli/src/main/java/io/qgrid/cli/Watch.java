package io.qgrid.cli;

import io.qgrid.aggregator.client.Aggregator;
import io.qgrid.aggregator.client.Progress;
import io.qgrid.aggregator.client.SolverProgress;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Replicas;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Follows an experiment to its end, and says what holds it up. */
final class Watch {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration CHECKUP = Duration.ofSeconds(3);
    private static final Duration SILENCE_NOTICED = Duration.ofSeconds(5);
    private static final Duration SILENCE_ENDURED = Duration.ofMinutes(3);

    private final Aggregator aggregator;
    private final Cluster cluster;
    private final Terminal terminal;
    private final Predicate<String> isSupervised;
    private final Runnable check;
    private final Set<String> said = new HashSet<>();

    /**
     * For a grid that this process may or may not own.
     *
     * @param isSupervised whether this process starts a service itself, so that its absence needs no notice
     * @param check throws when waiting is pointless
     */
    Watch(Aggregator aggregator, Cluster cluster, Terminal terminal, Predicate<String> isSupervised, Runnable check) {
        this.aggregator = aggregator;
        this.cluster = cluster;
        this.terminal = terminal;
        this.isSupervised = isSupervised;
        this.check = check;
    }

    static String noReplica(String solver, Cluster cluster) {
        return "No replica of '" + solver + "' is live. Its jobs wait until one joins at " + cluster.servers() + ".";
    }

    Progress untilEnded(String experimentId, int submission) {
        long nextCheckup = System.nanoTime() + CHECKUP.toNanos();
        long heard = System.nanoTime();
        try (Replicas replicas = new Replicas(cluster)) {
            do {
                check.run();
                try {
                    Progress progress = aggregator
                            .progress(experimentId)
                            .filter(p -> p.submission() >= submission)
                            .orElse(null);
                    if (progress == null) {
                        if (System.nanoTime() - heard > SILENCE_ENDURED.toNanos() / 6) {
                            sayOnce("The aggregator has not seen this experiment yet. Does it read the same Kafka?");
                        }
                        continue;
                    }
                    heard = System.nanoTime();
                    terminal.show(progress, !progress.isRunning());
                    if (!progress.isRunning()) {
                        reportDeadLetters();
                        return progress;
                    }
                    if (heard >= nextCheckup) {
                        checkUp(progress, replicas);
                        nextCheckup = System.nanoTime() + CHECKUP.toNanos();
                    }
                } catch (GridException e) {
                    long silence = System.nanoTime() - heard;
                    if (silence > SILENCE_ENDURED.toNanos()) {
                        throw e;
                    }
                    if (silence > SILENCE_NOTICED.toNanos()) {
                        sayOnce(e.getMessage() + ". Trying again.");
                    }
                }
            } while (Pause.of(POLL));
        }
        throw new GridException("interrupted");
    }

    private void checkUp(Progress progress, Replicas replicas) {
        reportDeadLetters();
        List<String> awaited = progress.solvers().stream()
                .filter(solver -> solver.done() < solver.total())
                .map(SolverProgress::solver)
                .filter(solver -> !isSupervised.test(Replicas.serviceOf(solver)))
                .toList();
        if (awaited.isEmpty()) {
            return;
        }
        Map<String, Integer> live = replicas.live();
        for (String solver : awaited) {
            if (live.getOrDefault(Replicas.serviceOf(solver), 0) == 0) {
                sayOnce(noReplica(solver, cluster));
            } else {
                said.remove(noReplica(solver, cluster));
            }
        }
    }

    private void reportDeadLetters() {
        if (!aggregator.deadLetters().isEmpty()) {
            sayOnce("The grid has records that it could not read; 'qgrid status' lists them.");
        }
    }

    private void sayOnce(String notice) {
        if (said.add(notice)) {
            terminal.notice(notice);
        }
    }
}
