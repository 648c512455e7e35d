package io.qgrid.format;

import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.input.TextFile;
import io.qgrid.problem.Instance;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads instances from users' files. */
public final class InstanceFiles {
    /** The names that {@code --format} takes. */
    public static final List<String> FORMATS =
            Arrays.stream(Format.values()).map(Format::label).toList();

    private InstanceFiles() {}

    /** Every instance in the file, in order; never none. With no format, the content decides. */
    public static List<Instance> read(Path file, @Nullable String format) {
        String text = TextFile.read(file);
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        return InputException.at(file.toString(), () -> parse(text, name, format));
    }

    /** As {@link #read}, for a file's text. An instance that has no name takes the given one. */
    public static List<Instance> parse(String text, String name, @Nullable String format) {
        Format chosen = format == null
                ? Format.recognise(text)
                : Names.find("format", format, List.of(Format.values()), Format::label);
        return chosen.read(text, name);
    }
}
