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
import picocli.CommandLine.Parameters;

/** Picks one instance from a file. */
final class InstanceOptions {
    /** For {@code --help} and completion. */
    static final class Formats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return InstanceFiles.FORMATS.iterator();
        }
    }

    @Parameters(index = "0", paramLabel = "FILE", description = "An instance file, or a run.avro.")
    private Path file = Path.of("");

    @Option(names = "--index", paramLabel = "I", description = "Which instance of the file, from 1 (default: 1).")
    private @Nullable Integer index;

    @Option(names = "--instance", paramLabel = "NAME", description = "Which instance of the file, by name.")
    private @Nullable String name;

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

    Path file() {
        return file;
    }

    /** Says on {@code notices} what was assumed, and when it picks the first of several. */
    Instance read(PrintWriter notices) {
        Reading reading = reading();
        reading.notice(file).ifPresent(notices::println);
        return pick(reading, notices);
    }

    /** The whole file, and how it was read. A run.avro has the format {@code archive}. */
    Reading reading() {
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

    /** The instance that the options ask for. Says on {@code notices} when it picks the first of several. */
    Instance pick(Reading reading, PrintWriter notices) {
        List<Instance> all = reading.instances();
        String wanted = name;
        if (wanted != null) {
            if (index != null) {
                throw new InputException("give --index or --instance, not both");
            }
            return all.stream()
                    .filter(instance -> instance.name().equals(wanted))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            file.toString(), "holds no instance called " + InputException.quote(wanted)));
        }
        int number = index == null ? 1 : index;
        if (number < 1 || number > all.size()) {
            throw new InputException(
                    file.toString(), "has no instance " + number + "; --index is from 1 to " + all.size());
        }
        if (index == null && all.size() > 1) {
            notices.println(file + " holds " + all.size() + " instances. This is the first; --index picks another.");
        }
        return all.get(number - 1);
    }
}
