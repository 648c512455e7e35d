package io.qgrid.cli.grid;

import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Subcommand;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.client.Aggregator;
import io.qgrid.input.InputException;
import io.qgrid.reporting.progress.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description =
                "Prints the tables and writes the files of an experiment on a running grid, as far as it has got.")
public final class ReportCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "EXPERIMENT",
            description = "Its id, name or file (default: the grid's only one).")
    private @Nullable String experiment;

    @Option(names = "--out", paramLabel = "DIR", description = "For the files (default: results/NAME).")
    private @Nullable Path out;

    @Mixin
    private GridOptions grid = new GridOptions();

    @Override
    public Integer call() throws IOException {
        Terminal terminal = new Terminal(err());
        try (Aggregator aggregator = grid.aggregator()) {
            Progress progress =
                    experiment == null ? only(aggregator.experiments()) : GridOptions.find(aggregator, experiment);
            try (OutputFolder folder =
                    new OutputFolder(out == null ? OutputFolder.defaultFor(progress.name()) : out, terminal)) {
                folder.publish(aggregator, progress.id(), out());
            }
            if (progress.done() < progress.total()) {
                terminal.notice("The experiment is " + progress.state() + ": " + Terminal.summary(progress) + ".");
            }
            return progress.failed() > 0 ? ExitCode.FAILED : ExitCode.DONE;
        }
    }

    private static Progress only(List<Progress> experiments) {
        if (experiments.size() != 1) {
            throw new InputException(
                    "the grid has " + experiments.size() + " experiments; name one that 'qgrid status' lists");
        }
        return experiments.get(0);
    }
}
