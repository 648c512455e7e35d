package io.qgrid.cli.instance;

import io.qgrid.format.Reading;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Picks one instance from a file. */
final class InstanceOptions {
    @Parameters(index = "0", paramLabel = "FILE", description = "An instance file, or a run.avro.")
    private Path file = Path.of("");

    @Option(names = "--index", paramLabel = "I", description = "Which instance of the file, from 1 (default: 1).")
    private @Nullable Integer index;

    @Option(names = "--instance", paramLabel = "NAME", description = "Which instance of the file, by name.")
    private @Nullable String name;

    @Mixin
    private ReadingOptions readingOptions = new ReadingOptions();

    Path file() {
        return file;
    }

    /** Says on {@code notices} what was assumed, and when it picks the first of several. */
    Instance read(PrintWriter notices) {
        return pick(readingOptions.instances(file, notices), notices);
    }

    /** The whole file, and how it was read. */
    Reading reading() {
        return readingOptions.reading(file);
    }

    /** The instance that the options ask for. Says on {@code notices} when it picks the first of several. */
    Instance pick(List<Instance> all, PrintWriter notices) {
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
