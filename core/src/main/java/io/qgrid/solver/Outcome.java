package io.qgrid.solver;

import io.qgrid.sample.Readout;
import io.qgrid.sample.Tally;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a solver returns.
 *
 * @param readout null where there are no samples
 * @param details further result columns, in snake case: each a Boolean, Long, Double, String or {@link Choice}
 */
public record Outcome(
        Status status, String message, @Nullable Readout readout, SortedMap<String, Object> details) {
    /** A detail that is a state's decision bits. Solvers know no names, so the job's runner turns it into text. */
    public record Choice(long[] state) {}

    /** A solver's answer, whole or (when {@link Task#shouldStop} ended it early) its best so far. */
    public static Outcome of(Tally tally, boolean stoppedEarly) {
        return new Outcome(stoppedEarly ? Status.TIME_LIMIT : Status.OK, "", tally.readout(), new TreeMap<>());
    }

    public static Outcome without(Status status, String reason) {
        return new Outcome(status, reason, null, new TreeMap<>());
    }

    /** Adds a detail. Whole numbers become Long, and other numbers Double. */
    public Outcome with(String column, Object value) {
        SortedMap<String, Object> more = new TreeMap<>(details);
        if (value instanceof Integer || value instanceof Long) {
            more.put(column, ((Number) value).longValue());
        } else if (value instanceof Number number) {
            more.put(column, number.doubleValue());
        } else {
            more.put(column, value instanceof Boolean || value instanceof Choice ? value : value.toString());
        }
        return new Outcome(status, message, readout, more);
    }

    /** With text in place of each {@link Choice}. */
    public Outcome naming(Function<long[], String> names) {
        SortedMap<String, Object> named = new TreeMap<>(details);
        named.replaceAll((column, value) -> value instanceof Choice choice ? names.apply(choice.state()) : value);
        return new Outcome(status, message, readout, named);
    }

    /** Adds to the message. */
    public Outcome noting(String note) {
        String both = message.isEmpty() || note.isEmpty() ? message + note : message + "; " + note;
        return new Outcome(status, both, readout, details);
    }

    public Outcome endedAs(Status other) {
        return new Outcome(other, message, readout, details);
    }
}
