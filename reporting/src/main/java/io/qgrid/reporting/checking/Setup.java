package io.qgrid.reporting.checking;

import io.qgrid.avro.JobData;
import io.qgrid.avro.RelaxationData;
import io.qgrid.encoding.Formulation;
import io.qgrid.messaging.Jobs;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.ClassicalSpec;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What jobs on different instances share.
 *
 * @param settings as the {@code settings} column shows them
 */
public record Setup(
        int number,
        String solver,
        String settings,
        @Nullable Formulation formulation) {
    /** Equal for jobs of one setup. */
    public record Key(
            String solver,
            Map<String, String> settings,
            @Nullable RelaxationData formulation) {
        public Key(JobData job) {
            this(job.getSolver(), job.getSettings(), job.getRelaxation());
        }
    }

    /** Throws InputException where the job's encoding or penalty is unknown. */
    public static Setup of(int number, JobData job) {
        RelaxationData formulation = job.getRelaxation();
        return new Setup(
                number,
                job.getSolver(),
                new Settings(job.getSettings()).label(),
                formulation == null ? null : Jobs.fromData(formulation));
    }

    /** Whether a job that ends {@code ok} has proved its answer optimal. */
    public boolean proves() {
        return solver.equals(ClassicalSpec.IP.label());
    }

    /** Whether the paper's theorems hold, and a feasible choice has the energy -revenue. */
    public boolean isExact() {
        return formulation == null || formulation.encoding().caveat().isEmpty();
    }

    boolean usesAssignmentPenalty(Instance instance) {
        return formulation != null
                && formulation.encoding().groups(instance.program()).contains(Lambdas.SECOND);
    }
}
