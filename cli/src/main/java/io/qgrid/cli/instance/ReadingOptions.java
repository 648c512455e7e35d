package io.qgrid.cli.instance;

import io.qgrid.format.InstanceFiles;
import io.qgrid.format.Reading;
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
        if (!ArchivedJobs.isArchive(file)) {
            return InstanceFiles.reading(file, format, given);
        }
        if (given != null) {
            throw new InputException(
                    file.toString(), "an archive states the sense of its instances; leave out --sense");
        }
        return new Reading("archive", ArchivedJobs.instances(file), List.of());
    }
}
