package io.qgrid.format.program;

import io.qgrid.format.builder.Column;
import io.qgrid.format.builder.ProgramBuilder;
import io.qgrid.format.text.Lines;
import io.qgrid.format.text.NumberParser;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the lines {@code i j value} that all QUBO and graph formats have, over binary variables named x and their index. */
final class MatrixEntries {
    record MatrixEntry(int i, int j, BigDecimal value) {}

    private static final int MAX_INDEX_DIGITS = 9;

    private final Lines lines;
    private final ProgramBuilder model;
    private final NumberParser numbers = new NumberParser();
    private final Map<Integer, Column> columns = new HashMap<>();

    MatrixEntries(Lines lines, ProgramBuilder model) {
        this.lines = lines;
        this.model = model;
    }

    /** The number that a word of plain digits stands for, or -1. */
    static int index(String word) {
        boolean digits = word.length() <= MAX_INDEX_DIGITS && word.chars().allMatch(c -> c >= '0' && c <= '9');
        return digits ? Integer.parseInt(word) : -1;
    }

    /** The entry on the current line, whose indices lie in {@code first..last}. */
    MatrixEntry entry(int first, int last) {
        List<String> words = lines.words();
        if (words.size() != 3) {
            throw new InputException("expected two indices and a number, but found "
                    + InputException.quote(lines.text().strip()));
        }
        return new MatrixEntry(
                index(words.get(0), first, last), index(words.get(1), first, last), numbers.read(words.get(2)));
    }

    /** Reads all the lines that are left: as many entries as the header announced, over its variables. */
    void readAll(int first, long variables, long count, String comment, Consumer<MatrixEntry> action) {
        ProgramBuilder.checkSize((double) variables, 0, (double) count - variables);
        int last = first + (int) variables - 1;
        IntStream.rangeClosed(first, last).forEach(this::variable);
        for (long read = 0; read < count; read++) {
            if (!lines.nextWithout(comment)) {
                throw new InputException("the file ends after " + read + " of its " + count + " entries");
            }
            action.accept(entry(first, last));
        }
        if (lines.nextWithout(comment)) {
            throw new InputException(InputException.quote(lines.text().strip()) + " is left over after the " + count
                    + " entries that the header announces");
        }
    }

    Column variable(int index) {
        return columns.computeIfAbsent(index, key -> model.binary("x" + key, lines.line()));
    }

    /** Adds {@code value * x_i * x_j} to the objective. A bit's square is the bit. */
    void add(int i, int j, BigDecimal value) {
        if (i == j) {
            model.addLinear(variable(i), value);
        } else {
            model.addProduct(variable(i), variable(j), value);
        }
    }

    private static int index(String word, int first, int last) {
        int index = index(word);
        if (index >= first && index <= last) {
            return index;
        }
        return InputException.at("an index", () -> (int) Decimals.parseWhole(word, first, last));
    }
}
