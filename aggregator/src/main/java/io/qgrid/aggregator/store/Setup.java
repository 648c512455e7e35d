package io.qgrid.aggregator.store;

import io.qgrid.avro.JobData;
import io.qgrid.avro.RelaxationData;
import io.qgrid.instance.Instance;
import io.qgrid.job.Relaxation;
import io.qgrid.messaging.Jobs;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.ClassicalSpec;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What jobs on different instances share.
 *
 * @param settings as the {@code settings} column shows them
 */
record Setup(
        int number,
        String solver,
        String settings,
        @Nullable Relaxation relaxation) {
    /** Equal for jobs of one setup. */
    record Key(
            String solver,
            Map<String, String> settings,
            @Nullable RelaxationData relaxation) {
        Key(JobData job) {
            this(job.getSolver(), job.getSettings(), job.getRelaxation());
        }
    }

    /** Throws InputException where the job's encoding or penalty is unknown. */
    static Setup of(int number, JobData job) {
        RelaxationData relaxation = job.getRelaxation();
        return new Setup(
                number,
                job.getSolver(),
                new Settings(job.getSettings()).label(),
                relaxation == null ? null : Jobs.fromData(relaxation));
    }

    /** Whether a job that ends {@code ok} has proved its answer optimal. */
    boolean proves() {
        return solver.equals(ClassicalSpec.IP.name());
    }

    /** Whether the paper's theorems hold, and a feasible choice has the energy -revenue. */
    boolean isExact() {
        return relaxation == null || relaxation.encoding().caveat().isEmpty();
    }

    boolean usesAssignmentPenalty(Instance instance) {
        return relaxation != null && relaxation.encoding().usesAssignmentPenalty(instance);
    }
}
