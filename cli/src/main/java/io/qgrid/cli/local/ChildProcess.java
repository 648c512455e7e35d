package io.qgrid.cli.local;

import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Pause;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A child process that is started again whenever it dies, unless it cannot start at all. */
final class ChildProcess {
    private static final Duration RESTART_DELAY = Duration.ofMillis(500);
    private static final Duration SETTLED = Duration.ofMinutes(2);
    private static final int MAX_FAILED_STARTS = 4;

    private final String name;
    private final ProcessBuilder builder;
    private final Path log;
    private final Consumer<String> notices;
    private @Nullable Process process;
    private boolean stopped;
    private volatile @Nullable String failure;

    ChildProcess(
            String name, List<String> command, Map<String, String> environment, Path log, Consumer<String> notices) {
        this.name = name;
        this.log = log;
        this.notices = notices;
        builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        // Settings meant for another cluster must not reach this one.
        builder.environment().remove(Cluster.CONFIG_VARIABLE);
        builder.environment().putAll(environment);
        Thread keeper = new Thread(this::keepRunning, "qgrid-keep-" + name);
        keeper.setDaemon(true);
        keeper.start();
    }

    /** Why it was given up on, if it was. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Sends SIGTERM. The handle does so without closing the pipe that the child watches. */
    synchronized void askToStop() {
        stopped = true;
        if (process != null) {
            process.toHandle().destroy();
        }
    }

    /** Waits for it to end, and kills it at the deadline. */
    synchronized void awaitEnd(long deadlineNanos) {
        if (process != null) {
            process.onExit()
                    .completeOnTimeout(process, deadlineNanos - System.nanoTime(), TimeUnit.NANOSECONDS)
                    .join();
            process.destroyForcibly().onExit().join();
        }
    }

    private void keepRunning() {
        int failedStarts = 0;
        try {
            for (Process running = launch(); running != null; running = launch()) {
                long started = System.nanoTime();
                int code = running.onExit().join().exitValue();
                // From 128 up a signal ended it, which a job or an operator causes, and which a restart cures.
                boolean gaveUp = code < 128 && System.nanoTime() - started < SETTLED.toNanos();
                failedStarts = gaveUp ? failedStarts + 1 : 0;
                if (failedStarts == MAX_FAILED_STARTS) {
                    failure = name + " keeps stopping with exit code " + code + "; see " + log;
                    return;
                }
                // Ctrl-C reaches the children as soon as it reaches this process, so wait before calling it a crash.
                if (Pause.of(RESTART_DELAY) && !isStopped()) {
                    notices.accept(name + " stopped with exit code " + code + " and is starting again; see " + log);
                }
            }
        } catch (IOException e) {
            failure = "cannot start " + name + ": " + e.getMessage();
        }
    }

    private synchronized boolean isStopped() {
        return stopped;
    }

    private synchronized @Nullable Process launch() throws IOException {
        process = stopped ? null : builder.start();
        return process;
    }
}
