package io.qgrid.cli.grid;

import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Subcommand;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.client.Aggregator;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.producer.Submitter;
import io.qgrid.reporting.progress.Progress;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "cancel",
        description = {
            "Skips an experiment's queued jobs and interrupts its running ones.",
            "Its results stay, and submitting it again solves the rest."
        })
public final class CancelCommand extends Subcommand {
    @Parameters(paramLabel = "EXPERIMENT", description = "The experiment's id, name or file.")
    private String experiment = "";

    @Mixin
    private GridOptions grid = new GridOptions();

    @Override
    public Integer call() {
        try (Aggregator aggregator = grid.aggregator()) {
            Progress progress = GridOptions.find(aggregator, experiment);
            String title = Terminal.printable(progress.name()) + " (" + progress.id() + ")";
            if (progress.done() == progress.total()) {
                out().println(title + " has finished already.");
                return ExitCode.DONE;
            }
            Cluster cluster = grid.cluster();
            if (!new Submitter(cluster).cancel(progress.id())) {
                throw new InputException("Kafka at " + cluster.servers() + " does not know " + title
                        + "; give the --bootstrap-servers that the aggregator reads");
            }
            out().printf(
                            Locale.ROOT,
                            "Cancelled %s after %,d of %,d jobs.%n",
                            title,
                            progress.done(),
                            progress.total());
        }
        return ExitCode.DONE;
    }
}
