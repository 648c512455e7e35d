package io.qgrid.classical.cpsat;

import io.qgrid.classical.rational.Fraction;
import io.qgrid.program.Bits;
import io.qgrid.program.Row;
import io.qgrid.qubo.BinarySlack;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.OneHotSlack;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.Term;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Writes a QUBO's penalties, with the slack at its best, as costs of violations. They differ only by a constant. */
public final class QuboCosts {
    private final List<ViolationCost> costs = new ArrayList<>();
    private final int scale;
    private final long[] start;
    private int bits;

    private QuboCosts(Qubo qubo, long[] decisions) {
        scale = qubo.program().objective().scale();
        bits = qubo.program().decisions();
        start = Arrays.copyOf(decisions, Bits.zeros(qubo.variables()).length);
    }

    /** The model of the states that are as low as these decision bits. */
    public static PenalisedModel model(Qubo qubo, long[] decisions) {
        QuboCosts all = new QuboCosts(qubo, decisions);
        long[] withSlack = qubo.withBestSlack(decisions);
        for (EncodedRow encoded : qubo.rows()) {
            if (encoded instanceof BinarySlack slack) {
                all.add(slack.row(), slack.lambda(), true);
            } else if (encoded instanceof OneHotSlack slack) {
                all.addOneHot(slack, withSlack);
            } else {
                encoded.terms().forEach(term -> all.addTerm(encoded.row(), term));
            }
        }
        return new PenalisedModel(qubo.program(), all.bits, all.costs, all.start);
    }

    /**
     * Pair products cost nothing within the row's bounds. Any other term is a square around its target, and a linear
     * part that is counted from the load at which it is least.
     */
    private void addTerm(Row row, Term term) {
        long cheapest = term.linear().signum() < 0 ? row.greatestLoad() : row.leastLoad();
        add(row.atMostOne() ? row : equality(row, term.target()), term.quadratic(), true);
        add(row.atMostOne() ? row : equality(row, cheapest), term.linear().abs(), false);
    }

    /**
     * Each slack bit that is set beyond the first hides some overload. The model has a bit for each that can be of use,
     * which takes that much off the load, and their number costs lambda 2 times its square.
     */
    private void addOneHot(OneHotSlack slack, long[] withSlack) {
        Row row = slack.row();
        long range = row.high() - row.low();
        long needed = row.greatestLoad() - row.low();
        long[] hidden = IntStream.iterate(1, count -> count < range && slack.reach(count) < needed, count -> count + 1)
                .mapToLong(count -> count - range)
                .toArray();
        int[] extra = IntStream.range(bits, bits + hidden.length).toArray();
        bits += extra.length;
        long set = IntStream.range(slack.first(), slack.first() + slack.slackBits())
                .filter(bit -> Bits.get(withSlack, bit))
                .count();
        Arrays.stream(extra).limit(set - 1).forEach(bit -> Bits.set(start, bit, true));
        int[] variables = IntStream.concat(Arrays.stream(row.variables()), Arrays.stream(extra))
                .toArray();
        long[] coefficients = LongStream.concat(Arrays.stream(row.coefficients()), Arrays.stream(hidden))
                .toArray();
        add(
                new Row(row.group(), variables, coefficients, row.low(), row.high(), row.slack(), false),
                slack.lambda(),
                true);
        long[] ones = Arrays.stream(extra).mapToLong(bit -> 1).toArray();
        add(new Row(row.group(), extra, ones, 0, 0, Row.Slack.NONE, false), slack.oneHotLambda(), true);
    }

    private void add(Row row, BigDecimal weight, boolean squared) {
        costs.add(new ViolationCost(row, Fraction.of(weight.movePointRight(scale)), squared));
    }

    private static Row equality(Row row, long load) {
        return new Row(row.group(), row.variables(), row.coefficients(), load, load, Row.Slack.NONE, false);
    }
}
