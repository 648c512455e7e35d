package io.qgrid.cli.grid;

import io.qgrid.cli.terminal.Terminal;
import io.qgrid.client.Aggregator;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.GridState;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Replicas;
import io.qgrid.producer.Plan;
import io.qgrid.producer.Submitter;
import io.qgrid.reporting.progress.Notices;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.progress.SolverProgress;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;

/** Follows an experiment to its end, says what holds it up, and sends lost jobs again. */
final class ExperimentMonitor {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration CHECKUP = Duration.ofSeconds(3);
    private static final int MAX_DOUBLINGS = 6;
    private static final Duration SILENCE_NOTICED = Duration.ofSeconds(5);
    private static final Duration SILENCE_ENDURED = Duration.ofMinutes(3);

    private final Aggregator aggregator;
    private final Cluster cluster;
    private final Terminal terminal;
    private final Predicate<String> isSupervised;
    private final Runnable check;
    private final Set<String> said = new HashSet<>();
    private long doneAtLastCheckup = -1;
    private int checkupsUntilResend;
    private int resends;

    /**
     * For a grid that this process may or may not own.
     *
     * @param isSupervised whether this process starts a service itself, so that its absence needs no notice
     * @param check throws when waiting is pointless
     */
    ExperimentMonitor(
            Aggregator aggregator, Cluster cluster, Terminal terminal, Predicate<String> isSupervised, Runnable check) {
        this.aggregator = aggregator;
        this.cluster = cluster;
        this.terminal = terminal;
        this.isSupervised = isSupervised;
        this.check = check;
    }

    Progress untilEnded(Plan plan, int submission) {
        long nextCheckup = System.nanoTime() + CHECKUP.toNanos();
        long heard = System.nanoTime();
        Admin admin = cluster.admin();
        try {
            do {
                check.run();
                try {
                    Progress progress = aggregator
                            .progress(plan.id())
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
                        checkUp(plan, progress, GridState.read(cluster, admin));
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
        } finally {
            admin.close(Duration.ZERO);
        }
        throw new GridException("interrupted");
    }

    private void checkUp(Plan plan, Progress progress, GridState state) {
        reportDeadLetters();
        Map<String, Integer> live = state.replicas();
        for (SolverProgress share : progress.solvers()) {
            String service = Replicas.serviceOf(share.solver());
            if (share.done() < share.total() && !isSupervised.test(service) && live.getOrDefault(service, 0) == 0) {
                sayOnce(Terminal.noReplica(share.solver(), cluster));
            } else {
                said.remove(Terminal.noReplica(share.solver(), cluster));
            }
        }
        if (progress.done() == doneAtLastCheckup) {
            aggregator.notices().stream()
                    .filter(notice -> notice.startsWith(Notices.UPGRADE))
                    .forEach(this::sayOnce);
            if (Notices.lostJobs(state, progress) > 0 && --checkupsUntilResend <= 0) {
                resendLost(plan, progress.submission());
            }
        }
        doneAtLastCheckup = progress.done();
    }

    /** A replica that is too old loses the same jobs again, so the waits between attempts double. */
    private void resendLost(Plan plan, int submission) {
        int sent = new Submitter(cluster).resendLost(plan, submission);
        if (sent > 0) {
            terminal.notice("Sent " + Terminal.count(sent, "lost job") + " again.");
        }
        checkupsUntilResend = 1 << Math.min(resends++, MAX_DOUBLINGS);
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
