package io.qgrid.format.program;

import io.qgrid.format.builder.ProgramBuilder;
import io.qgrid.format.text.Lines;
import io.qgrid.format.text.NumberParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The formats that have a line {@code n m}, and then m lines {@code i j value} with indices from 1. */
public final class EdgeLists {
    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final String COMMENT = "#";
    private static final Pattern QS_COMMENT = Pattern.compile("(?im)^\\h*+#\\h*+(ObjectiveOffset|Vars\\h++Non-zeros)");
    private static final Pattern OFFSET = Pattern.compile("(?i)\\h*+#\\h*+ObjectiveOffset[\\h:=]*+(.*)");

    private final ReaderInput input;
    private final Lines lines;
    private final ProgramBuilder model;
    private final MatrixEntries entries;

    private EdgeLists(ReaderInput input) {
        this.input = input;
        lines = new Lines(input.text());
        model = new ProgramBuilder(input);
        entries = new MatrixEntries(lines, model);
    }

    public static boolean isQs(String text) {
        return QS_COMMENT.matcher(text).find();
    }

    /** Refuses a list without a diagonal, which could as well be a graph. */
    public static boolean isBiqmac(String text) {
        Lines lines = new Lines(text);
        if (!lines.nextWithout(COMMENT) || lines.words().size() != 2) {
            return false;
        }
        int header = lines.line();
        int variables = MatrixEntries.index(lines.words().get(0));
        boolean diagonal = false;
        while (lines.nextWithout(COMMENT)) {
            List<String> words = lines.words();
            int i = MatrixEntries.index(words.get(0));
            int j = words.size() == 3 ? MatrixEntries.index(words.get(1)) : -1;
            if (Math.min(i, j) < 1 || Math.max(i, j) > variables) {
                return false;
            }
            diagonal |= i == j;
        }
        if (!diagonal && lines.line() > header) {
            throw new InputException(
                    "line " + header,
                    "the file is either a graph whose cut is to be maximised, or a QUBO without a diagonal;"
                            + " say which with --format maxcut or --format biqmac, or 'format' in an experiment");
        }
        return diagonal;
    }

    /** ZIMPL has negated an objective that was to be maximised, whatever its comments say. */
    public static List<Instance> qs(ReaderInput input) {
        return new EdgeLists(input)
                .read(EdgeLists::addSymmetric)
                .build(input.statedSense(Sense.MIN, "a qs file's matrix"));
    }

    public static List<Instance> biqmac(ReaderInput input) {
        return new EdgeLists(input).read(EdgeLists::addSymmetric).build(input.minimisedUnlessGiven());
    }

    public static List<Instance> maxcut(ReaderInput input) {
        return new EdgeLists(input).read(EdgeLists::addEdge).build(input.statedSense(Sense.MAX, "a cut"));
    }

    /** One triangle of a symmetric matrix, so an entry off the diagonal counts twice. */
    private void addSymmetric(MatrixEntries.MatrixEntry entry) {
        entries.add(
                entry.i(),
                entry.j(),
                entry.i() == entry.j() ? entry.value() : entry.value().multiply(TWO));
    }

    /** An edge is cut where {@code x_i + x_j - 2 x_i x_j} is 1. */
    private void addEdge(MatrixEntries.MatrixEntry edge) {
        entries.add(edge.i(), edge.i(), edge.value());
        entries.add(edge.j(), edge.j(), edge.value());
        entries.add(edge.i(), edge.j(), edge.value().multiply(TWO).negate());
    }

    private ProgramBuilder read(BiConsumer<EdgeLists, MatrixEntries.MatrixEntry> meaning) {
        return lines.placing(() -> {
            List<String> header = header();
            long variables = InputException.at(
                    "the number of variables", () -> Decimals.parseWhole(header.get(0), 1, Long.MAX_VALUE));
            long count = InputException.at(
                    "the number of entries", () -> Decimals.parseWhole(header.get(1), 0, Long.MAX_VALUE));
            LongStream.Builder pairs = LongStream.builder();
            entries.readAll(1, variables, count, COMMENT, entry -> {
                meaning.accept(this, entry);
                pairs.add((long) Math.min(entry.i(), entry.j()) << 32 | Math.max(entry.i(), entry.j()));
            });
            noteRepeats(pairs.build().sorted().toArray());
            return model;
        });
    }

    /** The comments above it may give the objective's constant. */
    private List<String> header() {
        boolean more = lines.next();
        for (; more && lines.words().get(0).startsWith(COMMENT); more = lines.next()) {
            Matcher offset = OFFSET.matcher(lines.text());
            if (offset.matches()) {
                model.addConstant(new NumberParser().read(offset.group(1).strip()));
            }
        }
        if (!more || lines.words().size() != 2) {
            throw new InputException("expected a line with the number of variables and the number of entries");
        }
        return lines.words();
    }

    /** A file that lists both triangles, or both directions of each edge, would count double unnoticed. */
    private void noteRepeats(long[] sortedPairs) {
        IntStream.range(1, sortedPairs.length)
                .filter(k -> sortedPairs[k - 1] == sortedPairs[k])
                .findFirst()
                .ifPresent(k -> input.note("added up the entries of pairs that are listed more than once, such as "
                        + (sortedPairs[k] >> 32) + " and " + (int) sortedPairs[k]));
    }
}
