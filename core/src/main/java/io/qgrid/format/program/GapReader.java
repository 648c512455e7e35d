package io.qgrid.format.program;

import io.qgrid.format.builder.Column;
import io.qgrid.format.builder.Inequality;
import io.qgrid.format.builder.ProgramBuilder;
import io.qgrid.format.text.FileLimits;
import io.qgrid.format.text.NumberParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.format.text.Words;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * OR-Library's generalised assignment problems: a count, then for each {@code m n}, m rows of n profits or costs, m rows
 * of n weights, and m capacities. Each of the n jobs goes to exactly one of the m agents.
 */
public final class GapReader {
    private GapReader() {}

    public static List<Instance> read(ReaderInput input) {
        Words words = new Words(input.text());
        long count = lacksCount(input.text()) ? 1 : words.count("instances");
        FileLimits limits = new FileLimits();
        List<ProgramBuilder> models = new ArrayList<>();
        while (models.size() < count) {
            models.add(instance(words, limits, new ProgramBuilder(input)));
        }
        words.expectEnd();
        Sense sense = input.requiredSense();
        return IntStream.range(0, models.size())
                .mapToObj(k -> models.get(k).build(input.nameOf(k, count), sense, null))
                .toList();
    }

    /** Yagiura's files hold one instance, and start with the line {@code m n}. */
    private static boolean lacksCount(String text) {
        Words words = new Words(text);
        double agents = (double) words.count("instances");
        if (!words.lineGoesOn()) {
            return false;
        }
        double jobs = (double) words.count("agents");
        if (!words.lineGoesOn()) {
            return true;
        }
        long rest = 0;
        while (words.skip()) {
            rest++;
        }
        return rest == 2 * agents * jobs + agents;
    }

    private static ProgramBuilder instance(Words words, FileLimits limits, ProgramBuilder model) {
        long agents = words.count("agents");
        long jobs = words.count("jobs");
        int header = words.line();
        words.check(() -> {
            ProgramBuilder.checkSize((double) agents * jobs, (double) agents + jobs, 0);
            limits.reserve(3 * agents * jobs);
        });
        NumberParser numbers = new NumberParser();
        List<BigDecimal> profits = words.numbers(agents * jobs, "profits or costs", numbers::read);
        List<BigDecimal> weights = words.numbers(agents * jobs, "weights", numbers::read);
        List<BigDecimal> capacities = words.numbers(agents, "capacities", numbers::read);
        List<Inequality> jobRows = LongStream.rangeClosed(1, jobs)
                .mapToObj(job -> model.row("job" + job, header).inGroup("jobs").exactly(BigDecimal.ONE))
                .toList();
        for (int agent = 0, k = 0; agent < agents; agent++) {
            Inequality load =
                    model.row("agent" + (agent + 1), header).inGroup("agents").atMost(capacities.get(agent));
            for (int job = 0; job < jobs; job++, k++) {
                Column column = model.binary("job" + (job + 1) + "_agent" + (agent + 1), header);
                model.addLinear(column, profits.get(k));
                model.add(jobRows.get(job), column, BigDecimal.ONE);
                model.add(load, column, weights.get(k));
            }
        }
        return model;
    }
}
