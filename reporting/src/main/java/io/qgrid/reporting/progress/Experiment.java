package io.qgrid.reporting.progress;

import io.qgrid.avro.ExperimentMessage;
import org.jspecify.annotations.Nullable;

/** An experiment as of one commit. */
public final class Experiment {
    private final int number;
    private final long version;
    private final ExperimentMessage announcement;
    private final Progress counts;
    private final Throughput.Window recent;
    private final @Nullable Double workLeft;

    Experiment(
            int number,
            long version,
            ExperimentMessage announcement,
            Progress counts,
            Throughput.Window recent,
            @Nullable Double workLeft) {
        this.number = number;
        this.version = version;
        this.announcement = announcement;
        this.counts = counts;
        this.recent = recent;
        this.workLeft = workLeft;
    }

    /** Its key in the tables. */
    public int number() {
        return number;
    }

    /** Changes whenever its rows or its state do. */
    public long version() {
        return version;
    }

    public ExperimentMessage announcement() {
        return announcement;
    }

    public String state() {
        return counts.state();
    }

    public Progress progress() {
        return progressAt(System.currentTimeMillis());
    }

    /** The time left is the work left over the recent rate of work, so it holds for any number of cores. */
    public Progress progressAt(long epochMillis) {
        if (!counts.isRunning() || recent.jobs() == 0) {
            return counts;
        }
        double seconds = Math.max(1, (epochMillis - recent.startMillis()) / 1000.0);
        return new Progress(
                counts.id(),
                counts.name(),
                counts.state(),
                counts.submission(),
                counts.solvers(),
                recent.jobs() / seconds,
                workLeft == null ? null : Double.valueOf(workLeft * seconds / recent.work()),
                counts.tuning());
    }
}
