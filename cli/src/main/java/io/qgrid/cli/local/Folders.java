package io.qgrid.cli.local;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** Deleting and locking the folders that qgrid makes. */
public final class Folders {
    private Folders() {}

    /** Deletes what it can of a tree, and follows no link. */
    public static void deleteQuietly(Path folder) {
        try (Stream<Path> tree = Files.walk(folder)) {
            tree.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            // It is gone already, or it stays as harmless litter.
        }
    }

    /**
     * Creates the folder and takes it for this process, until the channel is closed or the process ends.
     *
     * @param whenTaken runs if another process has the folder; unless it throws, this call then waits its turn
     */
    public static FileChannel lock(Path folder, Runnable whenTaken) throws IOException {
        Files.createDirectories(folder);
        FileChannel channel =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() == null) {
                whenTaken.run();
                channel.lock();
            }
            return channel;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }
}
