package io.qgrid.format;

import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import io.qgrid.input.TextFile;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads instances from users' files. */
public final class InstanceFiles {
    /** The names that {@code --format} takes. */
    public static final List<String> FORMATS = Format.NAMES;

    private InstanceFiles() {}

    /** Every instance in the file, in order; never none. With no format, the content decides. */
    public static Reading reading(Path file, @Nullable String format, @Nullable Sense sense) {
        String text = TextFile.read(file);
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.[^.]*(\\.(gz|xz|bz2))?$", "");
        return InputException.at(file.toString(), () -> parse(text, name, format, sense));
    }

    /** The instances of {@link #reading}, without its notes. */
    public static List<Instance> read(Path file, @Nullable String format) {
        return reading(file, format, null).instances();
    }

    /** As {@link #reading}, for a file's text. An instance that has no name takes the given one. */
    public static Reading parse(String text, String name, @Nullable String format, @Nullable Sense sense) {
        Format chosen = format == null ? Format.recognise(text) : Format.named(format);
        ReaderInput input = new ReaderInput(text, name, sense);
        List<Instance> instances = chosen.reader().apply(input);
        return new Reading(chosen.name(), instances, input.notes());
    }

    /** As {@link #read}, for a file's text. */
    public static List<Instance> parse(String text, String name, @Nullable String format) {
        return parse(text, name, format, null).instances();
    }
}
