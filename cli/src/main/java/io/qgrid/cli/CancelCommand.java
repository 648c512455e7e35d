package io.qgrid.cli;

import io.qgrid.aggregator.client.Aggregator;
import io.qgrid.aggregator.client.Progress;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.producer.Submitter;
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
final class CancelCommand extends Subcommand {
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
                return Main.DONE;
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
        return Main.DONE;
    }
}
