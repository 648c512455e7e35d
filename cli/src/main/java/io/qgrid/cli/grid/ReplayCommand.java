package io.qgrid.cli.grid;

import io.qgrid.analysis.Verification;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Subcommand;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.client.Aggregator;
import io.qgrid.reporting.progress.Progress;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Rebuilds every statistic and file of an experiment from its archive, with no grid.")
public final class ReplayCommand extends Subcommand {
    @Parameters(paramLabel = "RUN.avro", description = "The archive.")
    private Path archive = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "For the files (default: results/NAME-replay).")
    private @Nullable Path out;

    @Option(names = "--verify", description = "Also solves each job again, and names every difference.")
    private boolean verify;

    @Override
    public Integer call() throws IOException {
        Progress progress;
        try (Aggregator aggregator = Aggregator.ofArchive(archive, GridOptions.TEMPORARY)) {
            progress = aggregator.experiments().get(0);
            Path target = out == null ? OutputFolder.defaultFor(progress.name() + "-replay") : out;
            // Verifying comes first, since the new files may take the archive's place.
            if (verify) {
                err().println("Solving each job again.");
            }
            Verification verification = verify ? Verification.of(archive) : null;
            try (OutputFolder folder = new OutputFolder(target, new Terminal(err()))) {
                folder.publish(aggregator, progress.id(), out());
            }
            if (verification != null) {
                out().println();
                verification.lines().forEach(line -> out().println(Terminal.printable(line)));
            }
            return progress.failed() > 0 || (verification != null && verification.differs())
                    ? ExitCode.FAILED
                    : ExitCode.DONE;
        }
    }
}
