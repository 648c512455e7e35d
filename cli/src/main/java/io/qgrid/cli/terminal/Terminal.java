package io.qgrid.cli.terminal;

import io.qgrid.messaging.Cluster;
import io.qgrid.producer.Plan;
import io.qgrid.reporting.progress.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Progress and notices on standard error: a bar that redraws itself on a terminal, and occasional lines elsewhere. */
public final class Terminal {
    private static final int BAR_WIDTH = 24;
    private static final Duration LINE_INTERVAL = Duration.ofSeconds(5);

    private final PrintWriter err;
    private final boolean interactive = Boolean.getBoolean("qgrid.terminal");
    private long nextLineNanos = System.nanoTime();
    private boolean barIsShown;

    public Terminal(PrintWriter err) {
        this.err = err;
    }

    public synchronized void notice(String text) {
        err.println((barIsShown ? "\r\033[K" : "") + printable(text));
        barIsShown = false;
    }

    public void show(Progress progress, boolean last) {
        show(progress.done(), progress.total(), summary(progress), last);
    }

    public synchronized void show(long done, long total, String text, boolean last) {
        int filled = (int) (BAR_WIDTH * done / Math.max(1, total));
        String line = "[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + text;
        if (last || (!interactive && System.nanoTime() >= nextLineNanos)) {
            notice(line);
            nextLineNanos = System.nanoTime() + LINE_INTERVAL.toNanos();
        } else if (interactive) {
            err.print("\r" + line + "\033[K");
            err.flush();
            barIsShown = true;
        }
    }

    public static String headline(Plan plan) {
        return plan.name() + " (" + plan.id() + "): " + count(plan.size(), "job") + " on "
                + count(plan.instances().size(), "instance");
    }

    public static String noReplica(String solver, Cluster cluster) {
        return "No replica of '" + solver + "' is live. Its jobs wait until one joins at " + cluster.servers() + ".";
    }

    public static String count(int number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    public static String summary(Progress progress) {
        Double left = progress.secondsLeft();
        return String.format(Locale.ROOT, "%,d of %,d jobs", progress.done(), progress.total())
                + (progress.failed() > 0 ? ", " + progress.failed() + " failed" : "")
                + (left != null && progress.isRunning() ? ", about " + time(left) + " left" : "");
    }

    public static String time(double seconds) {
        long whole = (long) Math.ceil(seconds);
        if (whole < 90) {
            return whole + " s";
        }
        return whole < 5400 ? Math.round(whole / 60.0) + " min" : String.format(Locale.ROOT, "%.1f h", whole / 3600.0);
    }

    /** Users' text stays text: control characters could drive the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
