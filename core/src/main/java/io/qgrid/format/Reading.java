package io.qgrid.format;

import io.qgrid.format.text.ColumnReading;
import io.qgrid.problem.Instance;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A file's instances, and how it was read.
 *
 * @param format the name that {@code --format} takes
 * @param notes a phrase for each thing that was assumed, rounded or left out
 * @param columns how each column was read, in the formats that have columns
 */
public record Reading(String format, List<Instance> instances, List<String> notes, List<ColumnReading> columns) {
    /** All the notes in one line, for standard error. */
    public Optional<String> notice(Path file) {
        return notes.isEmpty() ? Optional.empty() : Optional.of(file + ": " + String.join("; ", notes) + ".");
    }
}
