package io.qgrid.cli.grid;

import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Subcommand;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Replicas;
import io.qgrid.producer.ExperimentFile;
import io.qgrid.producer.Plan;
import io.qgrid.producer.Submitter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "submit",
        description = {
            "Sends an experiment to a running grid, and prints its id.",
            "Sent again, it adds only the jobs that are missing."
        })
public final class SubmitCommand extends Subcommand {
    @Parameters(paramLabel = "EXPERIMENT.yaml", description = "The experiment file.")
    private Path file = Path.of("");

    @Mixin
    private GridOptions grid = new GridOptions();

    @Override
    public Integer call() {
        Plan plan = ExperimentFile.read(file);
        Cluster cluster = grid.cluster();
        Submitter.Submission submission = new Submitter(cluster).submit(plan);
        submission.warnings().forEach(err()::println);
        int sent = submission.sent();
        err().printf(
                        Locale.ROOT,
                        "Sent %,d of the %,d jobs of %s.%s%n",
                        sent,
                        plan.size(),
                        plan.name(),
                        sent < plan.size() ? " The rest are done or queued." : "");
        out().println(plan.id());
        try (Replicas replicas = new Replicas(cluster)) {
            Map<String, Integer> live = replicas.live();
            plan.solvers().stream()
                    .filter(solver -> live.getOrDefault(solver.service(), 0) == 0)
                    .forEach(solver -> err().println(Terminal.noReplica(solver.label(), cluster)));
        }
        return ExitCode.DONE;
    }
}
