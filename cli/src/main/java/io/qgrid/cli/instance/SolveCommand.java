package io.qgrid.cli.instance;

import io.qgrid.analysis.InProcessSolvers;
import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.InputException;
import io.qgrid.job.Job;
import io.qgrid.job.JobRunner;
import io.qgrid.job.Result;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Origin;
import io.qgrid.messaging.Results;
import io.qgrid.problem.Instance;
import io.qgrid.reporting.archive.ArchivedJobs;
import io.qgrid.reporting.output.ResultRows;
import io.qgrid.sample.Readout;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.Setting;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Status;
import io.qgrid.solver.spec.Catalogue;
import io.qgrid.solver.spec.ClassicalSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solve", description = "Solves one instance in this process, with no broker.")
public final class SolveCommand extends InstanceCommand {
    private static final String EXPERIMENT = "solve";

    private record Solved(Job job, Result result) {
        boolean ended(Status status) {
            return result.outcome().status() == status;
        }
    }

    private final Function<String, Optional<Solver>> solvers;

    @Mixin
    private InstanceOptions instanceOptions = new InstanceOptions();

    @Option(names = "--solver", paramLabel = "NAME", description = "One of the solvers below.")
    private @Nullable String solverName;

    @Mixin
    private SettingOptions settingOptions = new SettingOptions();

    @Mixin
    private FormulationOptions formulationOptions = new FormulationOptions();

    @Option(names = "--job", paramLabel = "ID", description = "Repeats this job of a run.avro, in place of --solver.")
    private @Nullable String jobId;

    @Option(
            names = "--reference-seconds",
            paramLabel = "S",
            description = "How long ip may seek the optimum that gaps refer to (default: 10; 0 for not at all).")
    private int referenceSeconds = 10;

    @Option(
            names = "--json",
            description = "Prints one object with the columns of results.csv, and each variable's value.")
    private boolean json;

    public SolveCommand() {
        this(InProcessSolvers::find);
    }

    public SolveCommand(Function<String, Optional<Solver>> solvers) {
        this.solvers = solvers;
    }

    /** Adds each solver and its settings to the command's help. */
    public static void describeSolvers(CommandLine solve) {
        solve.getHelpSectionMap().put("footer", help -> {
            StringBuilder text = new StringBuilder();
            for (SolverSpec spec :
                    Catalogue.ALL.stream().filter(spec -> !spec.isExternal()).toList()) {
                Map<String, String> settings = new LinkedHashMap<>();
                spec.settings()
                        .forEach(setting -> settings.put(
                                setting.name(),
                                setting.help().replace("%", "%%")
                                        + (setting.fallback() == null
                                                ? ""
                                                : " (default: " + setting.fallback() + ")")));
                text.append('\n')
                        .append(spec.label())
                        .append(": ")
                        .append(spec.summary())
                        .append('\n')
                        .append(help.createTextTable(settings));
            }
            return text.toString();
        });
    }

    @Override
    protected int execute() throws IOException {
        if (referenceSeconds < 0) {
            throw new InputException("--reference-seconds", "must be 0 or more");
        }
        Job job = job();
        Instance instance = job.instance();
        List<Solved> solved = new ArrayList<>(List.of(solve(job)));
        // Any earlier, this would take a core from the job and add to its seconds.
        new Thread(ResultRows::warmUp, "qgrid-warm-up").start();
        // A refusal need not wait for an optimum.
        if (referenceSeconds > 0
                && !job.solver().equals(ClassicalSpec.IP.label())
                && !solved.get(0).ended(Status.SKIPPED)) {
            Settings limit =
                    ClassicalSpec.IP.parse(Map.of(Setting.TIME_LIMIT.name(), Integer.toString(referenceSeconds)));
            solved.add(solve(new Job(instance, null, ClassicalSpec.IP.label(), limit, 1, 1)));
        }
        Map<String, @Nullable Object> row =
                ResultRows.of(messages(instance, solved)).get(0);
        if (json) {
            printJson(withValues(row, solved.get(0)));
        } else {
            ResultText.print(instance, row, out());
        }
        if (solved.stream()
                .skip(1)
                .anyMatch(reference -> reference.result().outcome().details().containsKey("infeasible"))) {
            err().println("The program is infeasible: no choice satisfies all its constraints, whatever the penalty.");
        }
        ResultText.statedDifference(instance, row).ifPresent(err()::println);
        solved.stream()
                .skip(1)
                .filter(reference -> reference.ended(Status.FAILED))
                .forEach(reference -> err().println("qgrid: the reference solver ip failed, so no optimum is proven: "
                        + Terminal.printable(reference.result().outcome().message())));
        return solved.stream().anyMatch(each -> each.ended(Status.FAILED)) ? ExitCode.FAILED : ExitCode.DONE;
    }

    private Job job() {
        if ((jobId == null) == (solverName == null)) {
            throw new InputException(
                    "give --solver NAME, or --job ID with a run.avro; 'qgrid solve --help' lists the solvers");
        }
        if (jobId != null) {
            for (Object options : List.of(instanceOptions, settingOptions, formulationOptions)) {
                refuse(options, "--job repeats a job exactly as it ran");
            }
            return ArchivedJobs.find(instanceOptions.file(), jobId);
        }
        SolverSpec spec = InputException.at("--solver", () -> Catalogue.named(Objects.requireNonNull(solverName)));
        Settings settings = settingOptions.read(spec);
        Instance instance = instanceOptions.read(err());
        Formulation formulation = formulationOptions.read(instance.program());
        return new Job(
                instance, spec.takesQubo() ? formulation : null, spec.label(), settings, 1, settingOptions.seed());
    }

    private Solved solve(Job job) {
        Solver solver = solvers.apply(job.solver())
                .orElseThrow(() -> new InputException("'" + job.solver()
                        + "' runs in a Python worker; put it in an experiment, and use 'qgrid run'"));
        return new Solved(
                job, JobRunner.run(solver, job, Runtime.getRuntime().availableProcessors(), new Cancellation()));
    }

    /** Adds the variables' values in the lowest-energy sample and in the best feasible one, or null without a sample. */
    private static Map<String, @Nullable Object> withValues(Map<String, @Nullable Object> row, Solved solved) {
        Instance instance = solved.job().instance();
        Readout readout = solved.result().outcome().readout();
        Sample feasible = readout == null ? null : readout.bestFeasible();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>(row);
        fields.put(
                "values",
                readout == null ? null : instance.values(readout.lowest().state()));
        fields.put("best_feasible_values", feasible == null ? null : instance.values(feasible.state()));
        return fields;
    }

    /** The messages that a grid would have written, so that the aggregator's definitions give the columns. */
    private static List<SpecificRecord> messages(Instance instance, List<Solved> solved) {
        List<Job> jobs = solved.stream().map(Solved::job).toList();
        Map<String, Integer> counts = jobs.stream().collect(Collectors.toMap(Job::solver, job -> 1));
        List<ResultMessage> results = IntStream.range(0, jobs.size())
                .mapToObj(at -> Results.toMessage(
                        EXPERIMENT,
                        Jobs.toData(jobs.get(at), at),
                        instance,
                        solved.get(at).result()))
                .toList();
        return Results.experiment(
                new ExperimentMessage(EXPERIMENT, EXPERIMENT, "", counts, Origin.HERE, null),
                List.of(instance),
                jobs,
                results);
    }
}
