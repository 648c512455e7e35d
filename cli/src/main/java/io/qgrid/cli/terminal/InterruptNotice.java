package io.qgrid.cli.terminal;

import io.qgrid.messaging.Pause;
import java.time.Duration;

/** A last notice, given only if the process is interrupted before this is closed. */
public final class InterruptNotice implements AutoCloseable {
    private final Thread hook;

    public InterruptNotice(Terminal terminal, String notice) {
        hook = new Thread(() -> terminal.notice(notice));
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** If the process is being interrupted, this thread waits to be ended with it, and reports no error of its own. */
    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            Pause.of(Duration.ofMinutes(1));
        }
    }
}
