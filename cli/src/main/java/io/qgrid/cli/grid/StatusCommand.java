package io.qgrid.cli.grid;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Subcommand;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.client.Aggregator;
import io.qgrid.messaging.Replicas;
import io.qgrid.reporting.progress.DeadLetter;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.progress.SolverProgress;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "status",
        description = "Shows a running grid's experiments, live replicas and dead letters, and what needs attention.")
public final class StatusCommand extends Subcommand {
    private static final int MAX_DEAD_LETTERS = 20;

    @Parameters(
            arity = "0..1",
            paramLabel = "EXPERIMENT",
            description = "An experiment's id, name or file (default: all).")
    private @Nullable String experiment;

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Mixin
    private GridOptions grid = new GridOptions();

    @Override
    public Integer call() {
        Map<String, Integer> live = null;
        if (grid.needsKafkaToRead()) {
            try (Replicas replicas = new Replicas(grid.cluster())) {
                live = replicas.live();
            }
        }
        try (Aggregator aggregator = grid.aggregator()) {
            List<Progress> experiments =
                    experiment == null ? aggregator.experiments() : List.of(GridOptions.find(aggregator, experiment));
            if (live == null) {
                live = aggregator.replicas().orElse(null);
            }
            List<String> notices = aggregator.notices();
            if (json) {
                out().println(toJson(experiments, live, aggregator.deadLetters())
                        .putPOJO("notices", notices));
            } else {
                print(experiments, live, aggregator.deadLetters());
                notices.forEach(notice -> out().println("\n" + Terminal.printable(notice)));
            }
        }
        return ExitCode.DONE;
    }

    private void print(List<Progress> experiments, @Nullable Map<String, Integer> live, List<DeadLetter> deadLetters) {
        if (experiments.isEmpty()) {
            out().println("No experiments yet.\n");
        }
        for (Progress progress : experiments) {
            out().println(Terminal.printable(progress.name() + " (" + progress.id() + "): " + progress.state() + ", "
                    + Terminal.summary(progress)));
            out().printf("  %-18s %10s %10s %8s %8s%n", "solver", "jobs", "done", "failed", "skipped");
            for (SolverProgress solver : progress.solvers()) {
                boolean stuck = live != null
                        && progress.isRunning()
                        && solver.done() < solver.total()
                        && live.getOrDefault(Replicas.serviceOf(solver.solver()), 0) == 0;
                out().printf(
                                Locale.ROOT,
                                "  %-18s %,10d %,10d %,8d %,8d%s%n",
                                Terminal.printable(solver.solver()),
                                solver.total(),
                                solver.done(),
                                solver.failed(),
                                solver.skipped(),
                                stuck ? "  waiting: no live replica" : "");
            }
            out().println();
        }
        if (live != null) {
            String listed = live.entrySet().stream()
                    .map(service -> service.getKey() + " " + service.getValue())
                    .collect(Collectors.joining(", "));
            out().println("Live replicas: " + (listed.isEmpty() ? "none" : Terminal.printable(listed)));
        }
        out().println("Dead letters: " + deadLetters.size());
        deadLetters.stream()
                .limit(MAX_DEAD_LETTERS)
                .forEach(letter -> out().println(Terminal.printable("  " + letter.topic() + ", partition "
                        + letter.partition() + ", offset " + letter.offset() + ": " + letter.cause())));
    }

    /** Spelled out, so that scripts' keys do not follow changes to the Java records. */
    private static ObjectNode toJson(
            List<Progress> experiments, @Nullable Map<String, Integer> live, List<DeadLetter> deadLetters) {
        ObjectNode status = JsonNodeFactory.instance.objectNode();
        ArrayNode listed = status.putArray("experiments");
        for (Progress progress : experiments) {
            ArrayNode solvers = listed.addObject()
                    .put("id", progress.id())
                    .put("name", progress.name())
                    .put("state", progress.state())
                    .put("jobs", progress.total())
                    .put("done", progress.done())
                    .put("failed", progress.failed())
                    .put("seconds_left", progress.secondsLeft())
                    .putArray("solvers");
            progress.solvers()
                    .forEach(solver -> solvers.addObject()
                            .put("solver", solver.solver())
                            .put("jobs", solver.total())
                            .put("done", solver.done())
                            .put("failed", solver.failed())
                            .put("skipped", solver.skipped()));
        }
        status.putPOJO("replicas", live);
        ArrayNode letters = status.putArray("dead_letters");
        deadLetters.forEach(letter -> letters.addObject()
                .put("topic", letter.topic())
                .put("partition", letter.partition())
                .put("offset", letter.offset())
                .put("cause", letter.cause()));
        return status;
    }
}
