package io.qgrid.reporting.store;

import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Instances;
import io.qgrid.messaging.Wire;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.reporting.checking.CheckedResult;
import io.qgrid.reporting.checking.CheckedSamples;
import io.qgrid.reporting.checking.Setup;
import io.qgrid.reporting.checking.Soundness;
import io.qgrid.reporting.database.LambdasColumn;
import io.qgrid.reporting.database.RowBatch;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.database.StoredMessages;
import io.qgrid.reporting.progress.ProgressCounter;
import io.qgrid.solver.Status;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns one experiment's messages into rows. It knows in memory what is planned and what is done, so that storing a
 * result takes no query. Each method returns whether the message was new, and throws InputException, before it has
 * stored anything, where the message does not fit.
 */
final class ExperimentWriter {
    private final int experiment;
    private final ProgressCounter counter;
    private final RowBatch batch;
    private final InstanceCache instances = new InstanceCache();
    private final Map<Setup.Key, Setup> setupsByKey = new HashMap<>();
    private final List<Setup> setups = new ArrayList<>();
    private final PlannedJobs planned = new PlannedJobs();

    ExperimentWriter(ProgressCounter counter, RowBatch batch) {
        this.experiment = counter.number();
        this.counter = counter;
        this.batch = batch;
    }

    /** Loads the instances, setups and jobs that the database already has. */
    void load(Session session) {
        String own = " WHERE experiment = " + experiment;
        session.each(
                "SELECT id, original FROM instances" + own + " ORDER BY instance",
                row -> instances.add(row.getString(1), row.getBytes(2)));
        session.each("SELECT example FROM setups" + own + " ORDER BY setup", row -> {
            PlanMessage example = StoredMessages.decode(row.getBytes(1), PlanMessage.class);
            remember(example.getJobs().get(0));
        });
        session.each(
                "SELECT position, job_id, instance, setup, repeat, seed FROM jobs" + own,
                row -> planned.add(
                        row.getInt(1), row.getString(2), row.getInt(3), row.getInt(4), row.getInt(5), row.getLong(6)));
        session.each("SELECT position FROM results" + own, row -> planned.finish(row.getInt(1)));
    }

    boolean add(InstanceMessage message, byte[] original) {
        if (instances.numberOf(message.getInstanceId()) != null) {
            return false;
        }
        Instance instance = Instances.fromData(message.getInstance());
        Soundness.require(instance.id().equals(message.getInstanceId()), "the instance does not match its id");
        int number = instances.add(instance.id(), original);
        batch.row("instances")
                .set("experiment", experiment)
                .set("instance", number)
                .set("id", instance.id())
                .set("name", instance.name())
                .set("variant", instance.variant())
                .set("items", instance.items())
                .set("constraints", instance.constraints())
                .set("sense", instance.program().objective().sense().label())
                .set("unit", instance.program().objective().unscale(1).setScale(BinaryProgram.MAX_DECIMALS))
                .set("stated_optimum", print(instance.statedOptimum()))
                .set("original", original)
                .add();
        for (Rule rule : Rule.values()) {
            rule.safeMultiplier(instance.program())
                    .ifPresent(bound -> batch.row("bounds")
                            .set("experiment", experiment)
                            .set("instance", number)
                            .set("rule", rule.label())
                            .set("bound", bound)
                            .add());
        }
        return true;
    }

    boolean add(PlanMessage message) {
        message.getJobs().forEach(this::check);
        boolean anyNew = false;
        for (JobData job : message.getJobs()) {
            if (planned.get(job.getPosition()) == null) {
                int instance = Objects.requireNonNull(instances.numberOf(job.getInstanceId()));
                Setup setup = setupOf(message.getExperimentId(), job);
                int position = job.getPosition();
                planned.add(position, job.getId(), instance, setup.number(), job.getRepeat(), job.getSeed());
                batch.row("jobs")
                        .set("experiment", experiment)
                        .set("position", position)
                        .set("job_id", job.getId())
                        .set("instance", instance)
                        .set("setup", setup.number())
                        .set("repeat", job.getRepeat())
                        .set("seed", job.getSeed())
                        .add();
                counter.planned(kindOf(setup, instances.get(instance)), 1);
                anyNew = true;
            }
        }
        return anyNew;
    }

    boolean isPlanned(int position) {
        return planned.get(position) != null;
    }

    boolean add(ResultMessage message, byte[] original, long epochMillis) {
        PlannedJobs.Slot slot = planned.get(message.getPosition());
        if (slot == null
                || slot.idHash() != message.getJobId().hashCode()
                || !Objects.equals(slot.instance(), instances.numberOf(message.getInstanceId()))) {
            throw new InputException("the plan has no job " + InputException.quote(message.getJobId()) + " at position "
                    + message.getPosition() + " on that instance");
        }
        if (slot.done()) {
            return false;
        }
        Instance instance = instances.get(slot.instance());
        Setup setup = setups.get(slot.setup());
        CheckedResult result = CheckedResult.of(message, instance, setup);
        CheckedSamples answer = result.answer();
        batch.row("results")
                .set("experiment", experiment)
                .set("position", message.getPosition())
                .set("job_id", message.getJobId())
                .set("instance", slot.instance())
                .set("setup", slot.setup())
                .set("repeat", slot.repeat())
                .set("seed", slot.seed())
                .set("status", result.statusLabel())
                .set("message", result.message())
                .set("lambda", result.lambda())
                .set("assignment_lambda", result.assignmentLambda())
                .set("variables", result.variables())
                .set("seconds", result.seconds())
                .set("cpu_seconds", result.cpuSeconds())
                .set("proves_infeasible", setup.proves() && result.claimsInfeasible())
                .set("lambdas", result.lambdas() == null ? null : LambdasColumn.print(result.lambdas()))
                .set("details", result.details())
                .set("original", original)
                .set("samples", answer.samples())
                .set("feasible_samples", answer.feasibleSamples())
                .set("top_samples", answer.topSamples())
                .set("energy", answer.energy())
                .set("depth", answer.depth())
                .set("value", answer.value())
                .set("selection", answer.selection())
                .set("chosen", answer.chosen())
                .set("best_value", answer.bestValue())
                .set("proven_value", setup.proves() && result.status() == Status.OK ? answer.bestValue() : null)
                .set("best_feasible_selection", answer.bestSelection())
                .add();
        planned.finish(message.getPosition());
        counter.finished(kindOf(setup, instance), result.status(), result.seconds(), epochMillis);
        return true;
    }

    private void check(JobData job) {
        if (!counter.hasRoomFor(job.getSolver(), job.getPosition())) {
            throw new InputException("the experiment announced no job for " + InputException.quote(job.getSolver())
                    + " at position " + job.getPosition());
        }
        if (instances.numberOf(job.getInstanceId()) == null) {
            throw new InputException("the experiment has no instance " + InputException.quote(job.getInstanceId()));
        }
        if (!setupsByKey.containsKey(new Setup.Key(job))) {
            // Refuses an unknown encoding or rule now, before any job of the message is stored.
            Setup.of(setups.size(), job);
        }
    }

    private Setup setupOf(String experimentId, JobData job) {
        Setup known = setupsByKey.get(new Setup.Key(job));
        if (known != null) {
            return known;
        }
        Setup setup = remember(job);
        Formulation formulation = setup.formulation();
        batch.row("setups")
                .set("experiment", experiment)
                .set("setup", setup.number())
                .set("solver", setup.solver())
                .set("settings", setup.settings())
                .set(
                        "encoding",
                        formulation == null ? null : formulation.encoding().label())
                .set(
                        "rule",
                        formulation == null
                                ? null
                                : formulation.penalty().rule().label())
                .set(
                        "multiplier",
                        formulation == null ? null : print(formulation.penalty().multiplier()))
                .set("assignment_multiplier", setup.groups().get(Lambdas.SECOND))
                .set("group_multipliers", setup.groupMultipliers())
                .set("groups", setup.groups())
                .set("exact", setup.isExact())
                .set("example", Wire.encode(new PlanMessage(experimentId, List.of(job))))
                .add();
        return setup;
    }

    private Setup remember(JobData job) {
        Setup setup = Setup.of(setups.size(), job);
        setups.add(setup);
        setupsByKey.put(new Setup.Key(job), setup);
        return setup;
    }

    private static @Nullable String print(@Nullable BigDecimal value) {
        return value == null ? null : Decimals.print(value);
    }

    private static ProgressCounter.JobKind kindOf(Setup setup, Instance instance) {
        return new ProgressCounter.JobKind(
                setup.solver(),
                setup.settings(),
                instance.variant(),
                (long) instance.items() * Math.max(1, instance.constraints()));
    }
}
