package io.qgrid.format;

import io.qgrid.format.table.Workbook;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.format.text.ReaderSettings;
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
    public static Reading reading(Path file, ReaderSettings settings) {
        byte[] bytes = TextFile.unpacked(file, TextFile.MAX_BYTES);
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.[^.]*(\\.(gz|xz|bz2))?$", "");
        ReaderInput input = Workbook.isZip(bytes)
                ? new ReaderInput("", bytes, name, settings)
                : new ReaderInput(TextFile.decode(file, bytes), new byte[0], name, settings);
        return InputException.at(file.toString(), () -> read(input));
    }

    /** As {@link #reading(Path, ReaderSettings)}, with no options for tables. */
    public static Reading reading(Path file, @Nullable String format, @Nullable Sense sense) {
        return reading(file, ReaderSettings.of(format, sense));
    }

    /** The instances of {@link #reading}, without its notes. */
    public static List<Instance> read(Path file, @Nullable String format) {
        return reading(file, format, null).instances();
    }

    /** As {@link #reading}, for a file's text. An instance that has no name takes the given one. */
    public static Reading reading(String text, String name, ReaderSettings settings) {
        return read(new ReaderInput(text, new byte[0], name, settings));
    }

    /** As {@link #read}, for a file's text. */
    public static List<Instance> parse(String text, String name, @Nullable String format) {
        return reading(text, name, ReaderSettings.of(format, null)).instances();
    }

    private static Reading read(ReaderInput input) {
        Format format = Format.of(input);
        List<Instance> instances = format.reader().apply(input);
        if (!input.unused().isEmpty()) {
            throw new InputException("this file is read as " + format.name() + ", and has no use for "
                    + String.join(" or ", input.unused()) + "; leave that out");
        }
        return new Reading(format.name(), instances, input.notes(), input.reported());
    }
}
