package io.qgrid.reporting.statistics;

import io.qgrid.messaging.GridException;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.progress.Experiment;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Caches the statistics of the last few experiments that were asked about, and refreshes them after a change. */
public final class StatisticsSessions {
    private static final int OPEN_EXPERIMENTS = 4;

    private record Open(long version, Session session, Statistics statistics) {}

    private final Supplier<Session> sessions;

    /** By experiment number, the least recently asked about first. */
    private final Map<Integer, Open> open = new LinkedHashMap<>();

    /** The sessions must all be of one store. */
    public StatisticsSessions(Supplier<Session> sessions) {
        this.sessions = sessions;
    }

    /** After a failure of the database, the next question starts afresh in a new session. */
    public synchronized <T> T ask(Experiment experiment, Function<Statistics, T> question) {
        Open last = open.remove(experiment.number());
        Session session = last == null ? sessions.get() : last.session();
        try {
            Statistics statistics = last == null ? new Statistics(session, experiment) : last.statistics();
            if (last != null && last.version() != experiment.version()) {
                statistics.refresh(experiment);
            }
            open.put(experiment.number(), new Open(experiment.version(), session, statistics));
            if (open.size() > OPEN_EXPERIMENTS) {
                Iterator<Open> oldest = open.values().iterator();
                oldest.next().session().close();
                oldest.remove();
            }
            return question.apply(statistics);
        } catch (GridException e) {
            open.remove(experiment.number());
            session.close();
            throw e;
        }
    }
}
