package io.qgrid.cli.grid;

import io.qgrid.broker.Ports;
import io.qgrid.cli.local.LocalGrid;
import io.qgrid.cli.local.PythonWorker;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.InterruptNotice;
import io.qgrid.cli.terminal.Subcommand;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.client.Aggregator;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.producer.ExperimentFile;
import io.qgrid.producer.Plan;
import io.qgrid.producer.Submitter;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.solver.SolverSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = {
            "Runs an experiment, prints its tables and writes its files.",
            "It starts a local grid and stops it afterwards, unless the options name a running one. After an"
                    + " interruption the same command solves only what is missing."
        })
public final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "EXPERIMENT.yaml", description = "The experiment file.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "For the results and the grid's state (default: results/NAME).")
    private @Nullable Path out;

    @Option(names = "--dry-run", description = "Prints the job counts and what would be skipped, and starts nothing.")
    private boolean dryRun;

    @Option(names = "--port", paramLabel = "N", description = "The local dashboard's port (default: any free one).")
    private int port;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The local broker's port, for workers of your own (default: any free one).")
    private int kafkaPort;

    @Mixin
    private GridOptions remote = new GridOptions();

    @Override
    @SuppressWarnings("try") // The notice is held, and not used.
    public Integer call() throws IOException {
        Plan plan = ExperimentFile.read(file);
        if (dryRun) {
            DryRun.print(plan, out());
            return ExitCode.DONE;
        }
        if (!remote.isGiven()) {
            plan.solvers().stream()
                    .map(SolverSpec::label)
                    .filter(PythonWorker::hosts)
                    .forEach(PythonWorker::command);
        } else if (port != 0 || kafkaPort != 0) {
            throw new InputException(
                    "--port and --kafka-port are for a local grid, and other options name a running one");
        }
        Terminal terminal = new Terminal(err());
        terminal.notice(Terminal.headline(plan));
        long started = System.nanoTime();
        String interrupted = remote.isGiven()
                ? "Interrupted. The experiment goes on; the same command follows it again, and 'qgrid cancel' ends it."
                : "Interrupted. The same command resumes.";
        try (InterruptNotice notice = new InterruptNotice(terminal, interrupted);
                OutputFolder folder =
                        new OutputFolder(out == null ? OutputFolder.defaultFor(plan.name()) : out, terminal)) {
            Progress end = remote.isGiven() ? runRemotely(plan, folder, terminal) : runLocally(plan, folder, terminal);
            terminal.notice("The experiment " + (end.done() < end.total() ? "was cancelled" : "finished") + " after "
                    + Terminal.time((System.nanoTime() - started) / 1e9) + ".");
            return end.failed() > 0 || end.state().equals(Progress.CANCELLED) ? ExitCode.FAILED : ExitCode.DONE;
        }
    }

    private Progress runLocally(Plan plan, OutputFolder folder, Terminal terminal) throws IOException {
        Path state = folder.gridOf(plan.id());
        boolean resuming = Files.exists(state);
        List<String> services = plan.solvers().stream()
                .map(SolverSpec::service)
                .filter(LocalGrid.solverServices()::contains)
                .toList();
        try (LocalGrid grid = new LocalGrid(
                        state, new LocalGrid.Addresses(Ports.LOOPBACK, port, kafkaPort), terminal::notice);
                Aggregator aggregator = GridOptions.aggregatorAt(grid.dashboard())) {
            terminal.notice("Starting the grid. Dashboard: " + grid.dashboard());
            // On resuming, solvers wait until the old queue is cancelled, or they would solve some of it again.
            for (String service : resuming ? List.<String>of() : services) {
                grid.start(service, 1);
            }
            grid.awaitBroker();
            Submitter.Submission submission = new Submitter(grid.cluster()).resume(plan);
            if (resuming) {
                terminal.notice(String.format(Locale.ROOT, "Resuming: %,d jobs are left to solve.", submission.sent()));
            }
            for (String service : submission.sent() == 0 ? List.<String>of() : services) {
                grid.start(service, 1);
            }
            grid.awaitAggregator(aggregator);
            Progress end = new ExperimentMonitor(aggregator, grid.cluster(), terminal, services::contains, grid::check)
                    .untilEnded(plan, submission.number());
            folder.publish(aggregator, plan.id(), out());
            return end;
        }
    }

    private Progress runRemotely(Plan plan, OutputFolder folder, Terminal terminal) throws IOException {
        Cluster cluster = remote.cluster();
        try (Aggregator aggregator = remote.aggregator()) {
            if (remote.dashboard() != null) {
                // A wrong address or token shows here, before any job is sent.
                var unused = aggregator.experiments();
                terminal.notice("Dashboard: " + remote.dashboard());
            }
            Submitter.Submission submission = new Submitter(cluster).submit(plan);
            submission.warnings().forEach(terminal::notice);
            Progress end = new ExperimentMonitor(aggregator, cluster, terminal, service -> false, () -> {})
                    .untilEnded(plan, submission.number());
            folder.publish(aggregator, plan.id(), out());
            return end;
        }
    }
}
