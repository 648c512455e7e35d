package io.qgrid.reporting.database;

import io.qgrid.messaging.GridException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A folder of working files that goes when it is closed. */
public record ScratchFolder(Path path) implements AutoCloseable {
    public static ScratchFolder under(Path parent) {
        try {
            return new ScratchFolder(Files.createTempDirectory(Files.createDirectories(parent), "qgrid-"));
        } catch (IOException e) {
            throw new GridException("cannot make a working folder in " + parent + ": " + e, e);
        }
    }

    @Override
    public void close() {
        delete(path);
    }

    /** Deletes what it can of a file or a whole folder, and follows no link. */
    public static void delete(Path path) {
        try (Stream<Path> files = Files.walk(path)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            // It is gone already, or stays behind; neither loses anything.
        }
    }
}
