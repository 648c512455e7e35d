package io.qgrid.format;

import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.input.TextFile;
import io.qgrid.instance.Instance;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads instances from users' files. */
public final class InstanceFiles {
    /** The names that {@code --format} takes. */
    public static final List<String> FORMATS = List.of("json");

    private InstanceFiles() {}

    /** Every instance in the file, in order; never none. With no format, the content decides. */
    public static List<Instance> read(Path file, @Nullable String format) {
        if (format != null) {
            Names.find("format", format, FORMATS);
        }
        String text = TextFile.read(file);
        String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
        return InputException.at(file.toString(), () -> {
            Shelf shelf = new Shelf();
            JsonInstances.read(text, shelf);
            return shelf.instances(name);
        });
    }
}
