package io.qgrid.cli.tuning;

import io.qgrid.analysis.InProcessSolvers;
import io.qgrid.analysis.tuning.InProcessRounds;
import io.qgrid.analysis.tuning.RoundSolver;
import io.qgrid.analysis.tuning.Tuner;
import io.qgrid.analysis.tuning.TuningRequest;
import io.qgrid.broker.Ports;
import io.qgrid.cli.grid.GridOptions;
import io.qgrid.cli.grid.OutputFolder;
import io.qgrid.cli.instance.InstanceCommand;
import io.qgrid.cli.local.LocalGrid;
import io.qgrid.cli.local.PythonWorker;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.InterruptNotice;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.client.Aggregator;
import io.qgrid.input.InputException;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.spec.ClassicalSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = {
            "Searches for the penalties with which a sampler does best, one for each group of constraints, and checks them beside the usual rules.",
            "It runs on all cores of this machine, unless the options name a running grid. With a budget in jobs alone, the same command gives the same answer, and resumes after an interruption."
        })
public final class TuneCommand extends InstanceCommand {
    @Mixin
    private TuningOptions options = new TuningOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "For the results and the search's state (default: results/tune-INSTANCE-SOLVER).")
    private @Nullable Path out;

    @Option(names = "--json", description = "Prints tuning.json in place of the text.")
    private boolean json;

    @Mixin
    private GridOptions remote = new GridOptions();

    @Override
    @SuppressWarnings("try") // The notice is held, and not used.
    protected int execute() throws IOException {
        TuningRequest request = options.read(err());
        Tuner tuner = new Tuner(request);
        requireSolver(request.solver(), tuner);
        Terminal terminal = new Terminal(err());
        int instances = request.instances().size();
        terminal.notice("Tuning " + request.solver().label() + " on "
                + (instances > 1
                        ? "a family of " + instances + " instances"
                        : request.instances().get(0).name()) + " (" + tuner.id() + ")");
        String interrupted = request.hasTimeLimit() ? "Interrupted." : "Interrupted. The same command resumes.";
        try (InterruptNotice notice = new InterruptNotice(terminal, interrupted);
                OutputFolder folder =
                        new OutputFolder(out == null ? OutputFolder.defaultFor(request.name()) : out, terminal);
                Aggregator aggregator = Aggregator.of(
                        tune(request, tuner, folder.gridOf(tuner.id()), terminal), GridOptions.TEMPORARY)) {
            folder.publish(aggregator, tuner.id(), json ? Aggregator.TUNING : Aggregator.TABLES, out());
            Progress end = aggregator.experiments().get(0);
            return end.failed() > 0 || tuner.wasCutShort() ? ExitCode.FAILED : ExitCode.DONE;
        }
    }

    /** Refuses what cannot run here, before anything is written. */
    private void requireSolver(SolverSpec solver, Tuner tuner) {
        if (remote.isGiven()) {
            return;
        }
        if (PythonWorker.hosts(solver.label())) {
            var unused = PythonWorker.command(solver.label());
        } else {
            tuner.requireAccepted(
                    InProcessSolvers.find(solver.label())
                            .orElseThrow(
                                    () -> new InputException(
                                            "--worker",
                                            "your worker needs a grid: start 'qgrid up', and give --bootstrap-servers here and to the worker")));
        }
    }

    private List<SpecificRecord> tune(TuningRequest request, Tuner tuner, Path state, Terminal terminal)
            throws IOException {
        if (remote.isGiven()) {
            try (GridRounds rounds = new GridRounds(remote.cluster(), tuner.id(), request, terminal, null)) {
                return run(tuner, rounds, rounds.resumed(), terminal);
            }
        }
        if (!request.solver().isExternal()) {
            try (InProcessRounds rounds = new InProcessRounds(state)) {
                return run(tuner, rounds, rounds.resumed(), terminal);
            }
        }
        try (LocalGrid grid = new LocalGrid(state, new LocalGrid.Addresses(Ports.LOOPBACK, 0, 0), terminal::notice)) {
            terminal.notice("Starting a grid for the Python worker. Dashboard: " + grid.dashboard());
            grid.awaitBroker();
            // The solvers start once any earlier queue is cancelled, or they would solve some of it again.
            try (GridRounds rounds = new GridRounds(grid.cluster(), tuner.id(), request, terminal, grid)) {
                grid.start(request.solver().service(), 1);
                grid.start(ClassicalSpec.IP.service(), 1);
                return run(tuner, rounds, rounds.resumed(), terminal);
            }
        }
    }

    private static List<SpecificRecord> run(Tuner tuner, RoundSolver rounds, int resumed, Terminal terminal) {
        if (resumed > 0) {
            terminal.notice("Resuming: " + Terminal.count(resumed, "job") + " had finished.");
        }
        return tuner.run(
                rounds,
                (done, expected, anyFeasible) -> terminal.show(
                        done,
                        expected,
                        String.format(
                                Locale.ROOT,
                                "%,d of %,d jobs%s",
                                done,
                                expected,
                                anyFeasible ? "" : ", none feasible so far"),
                        done == expected));
    }
}
