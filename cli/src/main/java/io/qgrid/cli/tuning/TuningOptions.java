package io.qgrid.cli.tuning;

import io.qgrid.analysis.tuning.TuningRequest;
import io.qgrid.cli.instance.InstanceChoice;
import io.qgrid.cli.instance.ReadingOptions;
import io.qgrid.cli.instance.SettingOptions;
import io.qgrid.encoding.Encodings;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.solver.Setting;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.spec.Catalogue;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Says what to tune, and for how long. */
final class TuningOptions {
    private static final int USUAL_JOBS = 300;

    /** Under a time limit alone. More gain nothing, and only make the files slow. */
    private static final int AMPLE_JOBS = 3000;

    private static final List<String> READOUTS = List.of("best-feasible", "lowest-energy");

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Instance files. Several instances are tuned as one family.")
    private List<Path> files = List.of();

    @Mixin
    private InstanceChoice choice = new InstanceChoice();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "The sampler; 'qgrid solve --help' lists those of Java, and there are ocean and qiskit.")
    private @Nullable String solver;

    @Option(
            names = "--worker",
            paramLabel = "NAME",
            description = "In place of --solver: your own, which a Python worker on the grid serves.")
    private @Nullable String worker;

    @Mixin
    private SettingOptions settings = new SettingOptions();

    @Option(names = "--encoding", paramLabel = "E", description = "As for solve (default: binary).")
    private String encoding = Encodings.BINARY.label();

    @Option(
            names = "--rule",
            paramLabel = "R",
            description =
                    "What the multipliers multiply (default: balanced). With absolute, a group's rows share one lambda.")
    private String rule = Rule.BALANCED.label();

    @Option(
            names = "--readout",
            paramLabel = "R",
            description = "Which sample is a job's answer: best-feasible (the default) or lowest-energy.")
    private String readout = READOUTS.get(0);

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "The most jobs for the sampler, the check included (default: " + USUAL_JOBS + ", or "
                    + AMPLE_JOBS + " under --time-limit).")
    private @Nullable String jobs;

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "Seconds for the search and the check. The result then depends on the clock.")
    private @Nullable String timeLimit;

    TuningRequest read(PrintWriter notices) {
        SolverSpec spec = solver();
        String seconds = timeLimit;
        String most = Objects.requireNonNullElse(jobs, Integer.toString(seconds == null ? USUAL_JOBS : AMPLE_JOBS));
        return new TuningRequest(
                instances(notices),
                spec,
                settings.read(spec),
                InputException.at("--encoding", () -> Encodings.named(encoding)),
                InputException.at("--rule", () -> Rule.named(rule)),
                InputException.at("--readout", () -> Names.find("readout", readout, READOUTS))
                        .equals(READOUTS.get(0)),
                settings.seed(),
                InputException.at("--jobs", () -> (int) Decimals.parseWhole(most, 8, 20_000)),
                seconds == null
                        ? Double.POSITIVE_INFINITY
                        : InputException.at(
                                "--time-limit",
                                () -> Double.valueOf(
                                        Setting.TIME_LIMIT.canonical().apply(seconds))));
    }

    private SolverSpec solver() {
        String builtIn = solver;
        String own = worker;
        if (builtIn != null && own == null) {
            return InputException.at("--solver", () -> Catalogue.named(builtIn));
        }
        if (own != null && builtIn == null) {
            return InputException.at("--worker", () -> Catalogue.worker(own));
        }
        throw new InputException(
                "give --solver NAME, or --worker NAME for a solver of your own; 'qgrid solve --help' lists the solvers");
    }

    /** An instance that is named twice counts once, or the check might use what the search saw. */
    private List<Instance> instances(PrintWriter notices) {
        Map<String, Instance> byId = new LinkedHashMap<>();
        for (Path file : files) {
            List<Instance> all = reading.instances(file, notices);
            choice.of(all, file)
                    .map(List::of)
                    .orElse(all)
                    .forEach(instance -> byId.putIfAbsent(instance.id(), instance));
        }
        return List.copyOf(byId.values());
    }
}
