package io.qgrid.cli.instance;

import io.qgrid.format.InstanceFiles;
import io.qgrid.format.Reading;
import io.qgrid.format.text.ReaderSettings;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import io.qgrid.reporting.archive.ArchivedJobs;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how instance files are read. */
public final class ReadingOptions {
    /** For {@code --help} and completion. */
    static final class Formats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return InstanceFiles.FORMATS.iterator();
        }
    }

    @Option(
            names = "--format",
            paramLabel = "F",
            completionCandidates = Formats.class,
            description = "Overrides what the content suggests: ${COMPLETION-CANDIDATES}.")
    private @Nullable String format;

    @Option(
            names = "--sense",
            paramLabel = "min|max",
            description = "Whether to minimise or maximise, for formats that do not say.")
    private @Nullable String sense;

    @Option(
            names = "--capacity",
            paramLabel = "A[,B]",
            description = "A knapsack's capacities, one for each dimension or knapsack, in place of any in the file.")
    private @Nullable String capacity;

    @Option(
            names = "--columns",
            paramLabel = "ROLE,...",
            description =
                    "What a table's columns hold, from left to right: item, revenue, weight, capacity, quantity or ignore.")
    private @Nullable String columns;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Which sheet of a workbook, by name or from 1.")
    private @Nullable String sheet;

    @Option(
            names = "--items",
            paramLabel = "N",
            description = "How many items there are, where a row may be an item or not.")
    private @Nullable Integer items;

    /** Every instance of a file or a run.avro. Says on {@code notices}, in one line, what was guessed or ignored. */
    public List<Instance> instances(Path file, PrintWriter notices) {
        Reading reading = reading(file);
        reading.notice(file).ifPresent(notices::println);
        return reading.instances();
    }

    /** The whole file, and how it was read. A run.avro has the format {@code archive}. */
    Reading reading(Path file) {
        String word = sense;
        Sense given = word == null ? null : InputException.at("--sense", () -> Sense.named(word));
        ReaderSettings settings = new ReaderSettings(
                format, given, ReaderSettings.entries(capacity), ReaderSettings.entries(columns), sheet, items);
        if (!ArchivedJobs.isArchive(file)) {
            return InstanceFiles.reading(file, settings);
        }
        if (!settings.tableOptions().isEmpty()) {
            throw new InputException(
                    file.toString(),
                    "an archive holds whole instances; leave out " + String.join(" and ", settings.tableOptions()));
        }
        if (given != null) {
            throw new InputException(
                    file.toString(), "an archive states the sense of its instances; leave out --sense");
        }
        return new Reading("archive", ArchivedJobs.instances(file), List.of(), List.of());
    }
}
