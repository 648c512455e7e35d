package io.qgrid.reporting.progress;

import io.qgrid.input.InputException;
import io.qgrid.messaging.GridState;
import io.qgrid.messaging.Replicas;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Says what holds a grid's experiments up or puts them at risk, each in a sentence with its remedy. */
public final class Notices {
    /** How each notice about a version starts. */
    public static final String UPGRADE = "Upgrade ";

    private Notices() {}

    /**
     * The state must have been read before the experiments' progress, or jobs that ended in between would seem lost.
     *
     * @param newerRecords the topics in which a reader met a newer format
     */
    public static List<String> of(GridState state, List<Progress> experiments, Set<String> newerRecords) {
        List<String> notices = new ArrayList<>(upgrades(state, experiments, newerRecords));
        notices.addAll(state.topics().warnings());
        for (Progress experiment : experiments) {
            long lost = lostJobs(state, experiment);
            if (lost > 0) {
                notices.add(String.format(
                        Locale.ROOT,
                        "Of %s, %,d %s neither finished nor queued. Unless it is still being sent, submit it again: that sends only what is missing.",
                        InputException.quote(experiment.name()),
                        lost,
                        lost == 1 ? "job is" : "jobs are"));
            }
        }
        return notices;
    }

    /** The jobs without a result whose solver has nothing queued. */
    public static long lostJobs(GridState state, Progress experiment) {
        return experiment.solvers().stream()
                .filter(share -> experiment.isRunning() && state.queued().getOrDefault(share.solver(), 0L) == 0)
                .mapToLong(share -> share.total() - share.done())
                .sum();
    }

    private static Set<String> upgrades(GridState state, List<Progress> experiments, Set<String> newerRecords) {
        Set<String> notices = new LinkedHashSet<>();
        state.formats().forEach((service, formats) -> {
            long older = formats.stream().filter(format -> format < Wire.FORMAT).count();
            if (older > 0) {
                notices.add(UPGRADE + "the " + service + " service: " + older + " of its " + formats.size()
                        + " live replicas " + (older == 1 ? "is" : "are") + " older than this qgrid.");
            }
        });
        for (String topic : newerRecords) {
            String solver = Topics.solverOf(topic).orElse(null);
            if (solver == null) {
                notices.add(
                        UPGRADE
                                + "the aggregator, if that has not been done: it met records of a newer qgrid. They stay in their topics, and it reads them once it is upgraded.");
            } else if (state.queued().getOrDefault(solver, 0L) > 0 || awaits(experiments, solver)) {
                notices.add(
                        UPGRADE + "the " + Replicas.serviceOf(solver)
                                + " service, if that has not been done: it met jobs of a newer qgrid. Then submit their experiment again.");
            }
        }
        return notices;
    }

    private static boolean awaits(List<Progress> experiments, String solver) {
        return experiments.stream()
                .filter(Progress::isRunning)
                .flatMap(experiment -> experiment.solvers().stream())
                .anyMatch(share -> share.solver().equals(solver) && share.done() < share.total());
    }
}
