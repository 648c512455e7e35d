package io.qgrid.cli.grid;

import io.qgrid.broker.Ports;
import io.qgrid.cli.local.FolderLock;
import io.qgrid.cli.local.LocalGrid;
import io.qgrid.cli.local.PythonWorker;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.InterruptNotice;
import io.qgrid.cli.terminal.Subcommand;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.client.Aggregator;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Pause;
import io.qgrid.messaging.Topics;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.progress.SolverProgress;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "up", description = "Keeps a local grid and its dashboard running, until Ctrl-C.")
public final class UpCommand extends Subcommand {
    private static final int MAX_REPLICAS = Topics.JOB_PARTITIONS;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "For the topics, the database and the logs (default: results/grid).")
    private Path data = Path.of("results", "grid");

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The dashboard's port (default: 8080; 0 for any free one).")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The dashboard's address (default: 127.0.0.1). Set QGRID_TOKEN to guard it.")
    private String host = Ports.LOOPBACK;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The broker's port (default: 9092; 0 for any free one).")
    private int kafkaPort = 9092;

    @Option(
            names = "--replicas",
            paramLabel = "SERVICE=N",
            split = ",",
            description =
                    "Processes for classical, annealer or qaoa (default: 1 each), or for ocean or qiskit (default: 1, when"
                            + " an experiment needs it). 0 leaves a service to others.")
    private Map<String, Integer> typedReplicas = new LinkedHashMap<>();

    @Override
    @SuppressWarnings("try") // The notice and the lock are held, and not used.
    public Integer call() throws IOException {
        if (!host.matches("[A-Za-z0-9][A-Za-z0-9.-]*")) {
            throw new InputException("--host", InputException.quote(host) + " is not a host name or an IPv4 address");
        }
        Map<String, Integer> replicas = replicas();
        Terminal terminal = new Terminal(err());
        try (InterruptNotice notice = new InterruptNotice(terminal, "Stopping the grid. Its topics stay in " + data);
                FileChannel lock = FolderLock.lock(data, () -> {
                    throw new InputException(
                            data.toString(), "another qgrid is using this folder; --data names another");
                });
                LocalGrid grid = new LocalGrid(data, new LocalGrid.Addresses(host, port, kafkaPort), terminal::notice);
                Aggregator aggregator = GridOptions.aggregatorAt(grid.dashboard())) {
            for (Map.Entry<String, Integer> service : replicas.entrySet()) {
                grid.start(service.getKey(), service.getValue());
            }
            grid.awaitBroker();
            grid.awaitAggregator(aggregator);
            out().println("Kafka:     " + grid.cluster().servers());
            out().println("Dashboard: " + grid.dashboard());
            terminal.notice("The grid is up. 'qgrid submit EXPERIMENT.yaml' gives it work, and Ctrl-C stops it.");
            Set<String> said = new HashSet<>();
            while (Pause.of(Duration.ofSeconds(1))) {
                grid.check();
                for (String solver : awaitedPythonSolvers(aggregator)) {
                    try {
                        grid.start(solver, 1);
                    } catch (InputException notInstalled) {
                        if (said.add(solver)) {
                            terminal.notice(String.valueOf(notInstalled.getMessage()));
                        }
                    }
                }
            }
            return ExitCode.DONE;
        }
    }

    private Map<String, Integer> replicas() {
        Map<String, Integer> replicas = new LinkedHashMap<>();
        LocalGrid.solverServices().stream()
                .filter(service -> !PythonWorker.hosts(service))
                .forEach(service -> replicas.put(service, 1));
        typedReplicas.forEach((service, count) -> InputException.at(
                "--replicas",
                () -> replicas.put(Names.find("service", service, LocalGrid.solverServices()), (int)
                        Decimals.parseWhole(count.toString(), 0, MAX_REPLICAS))));
        return replicas;
    }

    private static List<String> awaitedPythonSolvers(Aggregator aggregator) {
        try {
            return aggregator.experiments().stream()
                    .filter(Progress::isRunning)
                    .flatMap(experiment -> experiment.solvers().stream())
                    .filter(solver -> solver.done() < solver.total() && PythonWorker.hosts(solver.solver()))
                    .map(SolverProgress::solver)
                    .toList();
        } catch (GridException restarting) {
            return List.of();
        }
    }
}
