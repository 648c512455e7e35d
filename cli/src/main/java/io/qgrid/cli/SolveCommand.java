package io.qgrid.cli;

import io.qgrid.aggregator.client.ResultRows;
import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.PlanMessage;
import io.qgrid.input.InputException;
import io.qgrid.instance.Instance;
import io.qgrid.job.Job;
import io.qgrid.job.JobRunner;
import io.qgrid.job.Relaxation;
import io.qgrid.job.Result;
import io.qgrid.messaging.Instances;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Origin;
import io.qgrid.messaging.Results;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solve", description = "Solves one instance in this process, with no broker.")
final class SolveCommand extends Subcommand {
    private static final String EXPERIMENT = "solve";

    @Mixin
    private InstanceOptions instanceOptions = new InstanceOptions();

    @Option(names = "--solver", paramLabel = "NAME", description = "One of the solvers below.")
    private @Nullable String solverName;

    @Mixin
    private SettingOptions settingOptions = new SettingOptions();

    @Mixin
    private RelaxationOptions relaxationOptions = new RelaxationOptions();

    @Option(names = "--job", paramLabel = "ID", description = "Repeats this job of a run.avro, in place of --solver.")
    private @Nullable String jobId;

    @Option(
            names = "--reference-seconds",
            paramLabel = "S",
            description = "How long ip may seek the optimum that gaps refer to (default: 10; 0 for not at all).")
    private int referenceSeconds = 10;

    @Option(names = "--json", description = "Prints one object with the columns of results.csv.")
    private boolean json;

    /** Adds each solver and its settings to the command's help. */
    static void describeSolvers(CommandLine solve) {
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
                        .append(spec.name())
                        .append(": ")
                        .append(spec.summary())
                        .append('\n')
                        .append(help.createTextTable(settings));
            }
            return text.toString();
        });
    }

    @Override
    public Integer call() throws IOException {
        if (referenceSeconds < 0) {
            throw new InputException("--reference-seconds", "must be 0 or more");
        }
        Thread warmUp = new Thread(ResultRows::warmUp, "qgrid-warm-up");
        Job job = job();
        warmUp.start();
        Instance instance = job.instance();
        List<Job> jobs = new ArrayList<>(List.of(job));
        if (referenceSeconds > 0 && !job.solver().equals(ClassicalSpec.IP.name())) {
            Settings limit =
                    ClassicalSpec.IP.parse(Map.of(Setting.TIME_LIMIT.name(), Integer.toString(referenceSeconds)));
            jobs.add(new Job(instance, null, ClassicalSpec.IP.name(), limit, 1, 1));
        }
        Map<String, @Nullable Object> row = ResultRows.of(solve(instance, jobs)).get(0);
        if (json) {
            printJson(row);
        } else {
            ResultText.print(row, out());
        }
        ResultText.statedDifference(instance, row).ifPresent(err()::println);
        return Status.FAILED.label().equals(row.get("status")) ? Main.FAILED : Main.DONE;
    }

    private Job job() {
        if ((jobId == null) == (solverName == null)) {
            throw new InputException(
                    "give --solver NAME, or --job ID with a run.avro; 'qgrid solve --help' lists the solvers");
        }
        if (jobId != null) {
            for (Object options : List.of(instanceOptions, settingOptions, relaxationOptions)) {
                refuse(options, "--job repeats a job exactly as it ran");
            }
            return ArchivedJobs.find(instanceOptions.file(), jobId);
        }
        SolverSpec spec = InputException.at("--solver", () -> Catalogue.named(Objects.requireNonNull(solverName)));
        Settings settings = settingOptions.read(spec);
        Relaxation relaxation = relaxationOptions.read();
        return new Job(
                instanceOptions.read(err()),
                spec.takesQubo() ? relaxation : null,
                spec.name(),
                settings,
                1,
                settingOptions.seed());
    }

    /** The messages that a grid would have written, so that the aggregator's definitions give the columns. */
    private static List<SpecificRecord> solve(Instance instance, List<Job> jobs) {
        List<JobData> plan = IntStream.range(0, jobs.size())
                .mapToObj(i -> Jobs.toData(jobs.get(i), i))
                .toList();
        Map<String, Integer> counts = jobs.stream().collect(Collectors.toMap(Job::solver, job -> 1));
        List<SpecificRecord> messages = new ArrayList<>();
        messages.add(new ExperimentMessage(EXPERIMENT, EXPERIMENT, "", counts, Origin.HERE));
        messages.add(new InstanceMessage(EXPERIMENT, instance.id(), Instances.toData(instance)));
        messages.add(new PlanMessage(EXPERIMENT, plan));
        for (JobData data : plan) {
            Solver solver = Solvers.find(data.getSolver())
                    .orElseThrow(() -> new InputException("'" + data.getSolver()
                            + "' runs in a Python worker; put it in an experiment, and use 'qgrid run'"));
            Result result = JobRunner.run(
                    solver,
                    jobs.get(data.getPosition()),
                    Runtime.getRuntime().availableProcessors(),
                    new Cancellation());
            messages.add(Results.toMessage(EXPERIMENT, data, instance, result));
        }
        return messages;
    }
}
