package io.qgrid.reporting.checking;

import io.qgrid.avro.JobData;
import io.qgrid.avro.RelaxationData;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.messaging.Jobs;
import io.qgrid.penalty.Lambdas;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.ClassicalSpec;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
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

    /** Whether a job that ends {@code ok} has proved its answer optimal, or the program infeasible. */
    public boolean proves() {
        return solver.equals(ClassicalSpec.IP.label());
    }

    /** Whether a large enough penalty makes every ground state optimal, and a feasible choice has the energy -value. */
    public boolean isExact() {
        return formulation == null || formulation.encoding().caveat().isEmpty();
    }

    /** The multipliers of the groups that have their own, as exact decimal text, sorted by name. */
    public SortedMap<String, String> groups() {
        SortedMap<String, String> groups = new TreeMap<>();
        if (formulation != null) {
            formulation.penalty().groups().forEach((group, own) -> groups.put(group, Decimals.print(own)));
        }
        return groups;
    }

    /** The {@code group_multipliers} column, such as {@code agents=0.25 jobs=2}; null where it would be empty. */
    public @Nullable String groupMultipliers() {
        String text = groups().entrySet().stream()
                .filter(group -> !group.getKey().equals(Lambdas.SECOND))
                .map(group -> group.getKey() + "=" + group.getValue())
                .collect(Collectors.joining(" "));
        return text.isEmpty() ? null : text;
    }
}
