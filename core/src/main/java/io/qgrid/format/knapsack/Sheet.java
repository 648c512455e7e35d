package io.qgrid.format.knapsack;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.qgrid.input.InputException;
import io.qgrid.problem.knapsack.Knapsack;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a table saved as delimited text, from its header down, without blank rows and comments. */
record Sheet(char delimiter, List<Sheet.Line> rows) {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    static final int MAX_TITLE_LINES = 100;

    /** How much of a line is searched for the header's words. */
    private static final int HEADER_CHARACTERS = 4096;

    /** The cells of the largest instance: one dimension, so three columns, and perhaps an empty one. */
    private static final int MAX_CELLS = 4 * (Knapsack.MAX_COEFFICIENTS + 2);

    /** Trimmed cells, up to the last that is not empty. */
    record Line(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        String place() {
            return "line " + line;
        }
    }

    /** Where the header starts. */
    record HeaderPlace(int offset, int line, char delimiter) {}

    /** Finds the first line that is a header under some delimiter. What stands above it is a title. */
    static @Nullable HeaderPlace findHeader(String text, Predicate<List<String>> isHeader) {
        for (int offset = 0, line = 1; offset < text.length() && line <= MAX_TITLE_LINES + 1; line++) {
            int end = text.indexOf('\n', offset);
            end = end < 0 ? text.length() : end;
            String candidate = text.substring(offset, Math.min(end, offset + HEADER_CHARACTERS))
                    .replace("\"", "");
            for (char delimiter : DELIMITERS) {
                String[] cells = candidate.split(Pattern.quote(String.valueOf(delimiter)), -1);
                if (isHeader.test(Arrays.stream(cells).map(Sheet::trim).toList())) {
                    return new HeaderPlace(offset, line, delimiter);
                }
            }
            offset = end + 1;
        }
        return null;
    }

    static Sheet read(String text, HeaderPlace start) {
        List<Line> rows = new ArrayList<>();
        int line = start.line();
        int room = MAX_CELLS;
        try (CsvParser parser = new CsvFactory().createParser(text.substring(start.offset()))) {
            parser.enable(CsvParser.Feature.TRIM_SPACES);
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(start.delimiter()));
            while (parser.nextToken() != null) {
                List<String> cells = new ArrayList<>();
                int first = line;
                int breaks = 1;
                for (int column = 0; parser.nextToken() == JsonToken.VALUE_STRING; column++) {
                    String raw = parser.getText();
                    for (int at = raw.indexOf('\n'); at >= 0; at = raw.indexOf('\n', at + 1)) {
                        breaks++;
                    }
                    String cell = trim(raw);
                    if (!cell.isEmpty()) {
                        if (column >= room) {
                            throw new InputException(
                                    "line " + first,
                                    "the table has more cells than the limit of " + Knapsack.MAX_COEFFICIENTS
                                            + " coefficients allows");
                        }
                        cells.addAll(Collections.nCopies(column - cells.size(), ""));
                        cells.add(cell);
                    }
                }
                room -= cells.size();
                line += breaks;
                if (!cells.isEmpty() && !(cells.size() == 1 && cells.get(0).startsWith("#"))) {
                    rows.add(new Line(first, cells));
                }
            }
        } catch (JsonProcessingException e) {
            throw new InputException(
                    "line " + line,
                    "a cell's quotation marks do not pair up; a mark inside a quoted cell is written twice");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Sheet(start.delimiter(), rows);
    }

    /** Spreadsheets also pad with no-break and zero-width spaces. */
    private static String trim(String cell) {
        return cell.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace("\u200b", "")
                .strip();
    }
}
