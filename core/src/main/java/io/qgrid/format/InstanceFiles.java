package io.qgrid.format;

import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.input.TextFile;
import io.qgrid.instance.Instance;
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
        Format named = format == null ? null : Names.find("format", format, List.of(Format.values()), Format::label);
        String text = TextFile.read(file);
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        return InputException.at(
                file.toString(), () -> (named == null ? Format.recognise(text) : named).read(text, name));
    }
}
