package io.qgrid.cli.local;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Locking the folders that qgrid makes. */
public final class FolderLock {
    private FolderLock() {}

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
