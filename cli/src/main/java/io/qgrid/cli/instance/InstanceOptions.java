package io.qgrid.cli.instance;

import io.qgrid.format.Reading;
import io.qgrid.problem.Instance;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Picks one instance from a file. */
final class InstanceOptions {
    @Parameters(index = "0", paramLabel = "FILE", description = "An instance file, or a run.avro.")
    private Path file = Path.of("");

    @Mixin
    private InstanceChoice choice = new InstanceChoice();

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
        return choice.of(all, file).orElseGet(() -> {
            if (all.size() > 1) {
                notices.println(
                        file + " holds " + all.size() + " instances. This is the first; --index picks another.");
            }
            return all.get(0);
        });
    }
}
