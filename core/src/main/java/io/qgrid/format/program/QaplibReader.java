package io.qgrid.format.program;

import io.qgrid.format.builder.Column;
import io.qgrid.format.builder.Inequality;
import io.qgrid.format.builder.ProgramBuilder;
import io.qgrid.format.text.NumberParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.format.text.Words;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * QAPLIB's quadratic assignment problems: n, perhaps the optimum beside it, and two n by n matrices A and B. Putting
 * each facility i at a location p(i) of its own costs the sum of {@code A[i][j] * B[p(i)][p(j)]}.
 */
public final class QaplibReader {
    private QaplibReader() {}

    public static List<Instance> read(ReaderInput input) {
        Words words = new Words(input.text());
        NumberParser numbers = new NumberParser();
        long size = words.count("facilities");
        int header = words.line();
        words.check(() -> ProgramBuilder.checkSize((double) size * size, 0, 0));
        int n = (int) size;
        BigDecimal optimum = statesOptimum(input.text(), n) ? words.next("the optimum", numbers::read) : null;
        List<BigDecimal> flows = words.numbers(size * size, "entries of the first matrix", numbers::read);
        List<BigDecimal> distances = words.numbers(size * size, "entries of the second matrix", numbers::read);
        words.expectEnd();
        ProgramBuilder model = new ProgramBuilder(input);
        List<Column> columns = assignment(model, n, header);
        int[] flowPlaces = nonZeros(flows);
        int[] distancePlaces = nonZeros(distances);
        words.check(() -> {
            ProgramBuilder.checkSize(0, 0, (double) flowPlaces.length * distancePlaces.length / 2);
            for (int f : flowPlaces) {
                for (int d : distancePlaces) {
                    model.addProduct(
                            columns.get(f / n * n + d / n),
                            columns.get(f % n * n + d % n),
                            flows.get(f).multiply(distances.get(d)));
                }
            }
        });
        return List.of(model.build(input.name(), input.statedSense(Sense.MIN, "an assignment's cost"), optimum));
    }

    /** The first line tells, so that a file with one number too few or too many is refused. A longer line leaves it to the count. */
    private static boolean statesOptimum(String text, int n) {
        Words words = new Words(text);
        int onFirstLine = 0;
        do {
            onFirstLine++;
        } while (words.skip() && words.lineGoesOn());
        long all = onFirstLine;
        while (onFirstLine > 2 && words.skip()) {
            all++;
        }
        return onFirstLine == 2 || all == 2 + 2L * n * n;
    }

    /** Facility i at location k is the variable {@code i * n + k}. */
    private static List<Column> assignment(ProgramBuilder model, int n, int line) {
        List<Inequality> facilities = oneHot(model, n, "facility", "facilities", line);
        List<Inequality> locations = oneHot(model, n, "location", "locations", line);
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                Column column = model.binary("facility" + (i + 1) + "_location" + (k + 1), line);
                model.add(facilities.get(i), column, BigDecimal.ONE);
                model.add(locations.get(k), column, BigDecimal.ONE);
                columns.add(column);
            }
        }
        return columns;
    }

    private static List<Inequality> oneHot(ProgramBuilder model, int n, String name, String group, int line) {
        return IntStream.rangeClosed(1, n)
                .mapToObj(k -> model.row(name + k, line).inGroup(group).exactly(BigDecimal.ONE))
                .toList();
    }

    private static int[] nonZeros(List<BigDecimal> matrix) {
        return IntStream.range(0, matrix.size())
                .filter(k -> matrix.get(k).signum() != 0)
                .toArray();
    }
}
