package io.qgrid.producer;

import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Control;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** One submission of an experiment whose plan grows round by round. It takes the place of any earlier submission. */
public final class RoundSubmitter implements AutoCloseable {
    private final Cluster cluster;
    private final String experimentId;
    private final List<String> warnings;
    private final Outbox outbox;
    private final int number;

    public RoundSubmitter(Cluster cluster, String experimentId, Set<String> solvers) {
        this.cluster = cluster;
        this.experimentId = experimentId;
        warnings = new Submitter(cluster).prepareTopics(solvers).warnings();
        int earlier = Control.read(cluster).highestNumber(experimentId);
        outbox = new Outbox(cluster);
        number = Submitter.start(outbox, experimentId, earlier);
    }

    /** About topics that may lose records. */
    public List<String> warnings() {
        return warnings;
    }

    /** Whether an earlier submission may have left results. */
    public boolean resumes() {
        return number > 1;
    }

    /** Announces the plan from position {@code first} on, and sends the jobs that are not finished. */
    public void send(Plan plan, int first, BitSet finished) {
        Submitter.announce(outbox, plan, first);
        Submitter.sendJobs(outbox, plan, number, finished);
    }

    /** See {@link Submitter#resendLost}. */
    public int resendLost(Plan plan) {
        return new Submitter(cluster).resendLost(plan, number);
    }

    /** Whether {@code qgrid cancel}, or a later submission, has ended this one. */
    public boolean isCancelled() {
        return Control.read(cluster).isCancelled(experimentId, number);
    }

    @Override
    public void close() {
        outbox.close();
    }
}
