package io.qgrid.cli.local;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/**
 * Runs another main class, and ends the process when its standard input does. That pipe closes however the parent
 * dies, kill -9 included, so no child outlives it.
 */
public final class ParentWatchdog {
    private ParentWatchdog() {}

    /** The first argument is the main class, and the rest are its own. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        start();
        try {
            Object rest = Arrays.copyOfRange(arguments, 1, arguments.length);
            Class.forName(arguments[0]).getMethod("main", String[].class).invoke(null, rest);
        } catch (InvocationTargetException e) {
            // A server that fails half-started leaves threads that would keep the process alive.
            System.getLogger(ParentWatchdog.class.getName())
                    .log(System.Logger.Level.ERROR, "cannot start", e.getCause());
            Runtime.getRuntime().halt(1);
        }
    }

    /** From now on, this process ends when its standard input does, unless the thread that is returned is interrupted. */
    public static Thread start() {
        Thread watcher = new Thread(ParentWatchdog::haltWithParent, "qgrid-parent-watchdog");
        watcher.setDaemon(true);
        watcher.start();
        return watcher;
    }

    /** Everything here survives a crash, and halting frees the folder at once for the next run. */
    private static void haltWithParent() {
        try (FileChannel input = new FileInputStream(FileDescriptor.in).getChannel()) {
            ByteBuffer ignored = ByteBuffer.allocate(1024);
            while (input.read(ignored) >= 0) {
                ignored.clear();
            }
        } catch (ClosedByInterruptException e) {
            return;
        } catch (IOException e) {
            // A broken pipe means the same as a closed one.
        }
        Runtime.getRuntime().halt(143);
    }
}
