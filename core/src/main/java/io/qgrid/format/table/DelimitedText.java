package io.qgrid.format.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.input.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Splits a text into cells: CSV with any usual delimiter, a Markdown table, or columns set apart by spaces. */
public final class DelimitedText {
    private static final CsvFactory CSV = new CsvFactory();

    /** How much of a line is looked at to find the delimiter. */
    private static final int PREVIEW_CHARACTERS = 4096;

    private static final int PREVIEW_LINES = Header.MAX_TITLE_LINES + 1;

    /** A cell of the line under a Markdown header, of a frame, or of a code fence. */
    private static final Pattern RULE = Pattern.compile("[-:=+| ]*+|```\\w*+");

    private static final Pattern ITEM = Pattern.compile("(?i)\\bitems?\\b");
    private static final Pattern JOINED = Pattern.compile("\\d[,; ]|[,;]\\d|[|\\t]");
    private static final Pattern SPACE = Pattern.compile("\\h(?![(\\[])");
    private static final Pattern NUMBER_WORD = Pattern.compile("(?<![\\p{L}_])\\d");

    private static final Pattern WIDE_GAP = Pattern.compile("\\h{2,}+");

    private static final Pattern LABELLED_LIST = Pattern.compile("(?m)^([\\p{L} _]{1,40}+)[:=] *+(?=[\\d.]++ *+,)");

    /** The first lines under one delimiter. */
    private record Preview(CellGrid grid, Header header) {
        boolean hasNumbers() {
            return grid.lines().stream().anyMatch(line -> line.numbers() > 0);
        }

        /** Cells that are numbers speak for a delimiter, and cells that hold another delimiter against it. */
        long fit() {
            return grid.lines().stream()
                    .filter(line -> !StatedCapacity.isIn(line) && line.filled() > 1)
                    .mapToLong(line -> line.numbers()
                            - line.count(cell -> JOINED.matcher(cell).find() && !CellNumber.isNumber(cell)))
                    .sum();
        }
    }

    private final String text;
    private final Preview preview;

    public DelimitedText(String typed) {
        text = withLabelsAsCells(typed);
        preview = Stream.of(',', ';', '\t', '|', ' ')
                .filter(delimiter -> delimiter == ',' || text.indexOf(delimiter) >= 0)
                .map(this::preview)
                .filter(candidate -> candidate.grid.delimiter() == ',' || candidate.grid.width() > 1)
                .min(Comparator.comparing(DelimitedText::rank)
                        .thenComparing(
                                candidate -> hasStandardHeader(candidate) ? headerLine(candidate) : -candidate.fit()))
                .orElseThrow();
    }

    /** Whether one of the first lines has the cells {@code item}, and {@code revenue} or {@code weight}. */
    public static boolean hasStandardHeader(String text) {
        // Most files in other formats are passed over without splitting their lines.
        return text.lines()
                        .limit(PREVIEW_LINES)
                        .anyMatch(line -> ITEM.matcher(line).find())
                && hasStandardHeader(new DelimitedText(text).preview);
    }

    public boolean hasKnownHeadings() {
        return preview.header.hasWords()
                && (preview.grid.delimiter() == ' ' ? hasRowsOfNumbers() : preview.hasNumbers());
    }

    /** Whether at least half of the first lines have two cells or more with numbers. */
    public boolean hasRowsOfNumbers() {
        List<Line> lines = preview.grid.lines();
        return lines.stream().filter(line -> line.numbers() >= 2).count()
                >= Math.max(preview.header.index() < 0 ? 2 : 1, lines.size() / 2);
    }

    /** Lines above the header are split one by one, so that a title's quotation marks need not pair up. */
    public CellGrid grid() {
        char delimiter = preview.grid.delimiter();
        int first = (int) headerLine(preview);
        List<Line> lines = new ArrayList<>(preview.grid.lines().subList(0, Math.max(0, preview.header.index())));
        int offset = 0;
        for (int line = 1; line < first; line++) {
            offset = text.indexOf('\n', offset) + 1;
        }
        split(text.substring(offset), first, delimiter, lines);
        return new CellGrid(lines, delimiter);
    }

    /** In "values: 12, 10, 7" the label is a cell of its own, provided that the weights are written so too. */
    private static String withLabelsAsCells(String text) {
        Set<Integer> sides = text.lines()
                .limit(PREVIEW_LINES)
                .map(LABELLED_LIST::matcher)
                .filter(Matcher::lookingAt)
                .map(list -> Integer.signum(HeadingMeaning.of(list.group(1)).leaning()))
                .collect(Collectors.toSet());
        return sides.containsAll(Set.of(1, -1)) ? LABELLED_LIST.matcher(text).replaceAll("$1,") : text;
    }

    private static boolean hasStandardHeader(Preview candidate) {
        return candidate.header.evidence() == Header.Evidence.STANDARD_WORDS && candidate.grid.delimiter() != ' ';
    }

    /** Any title has words between spaces, so there they do not count. */
    private static int rank(Preview candidate) {
        if (hasStandardHeader(candidate)) {
            return 0;
        }
        return candidate.header.hasWords() && candidate.grid.delimiter() != ' ' && candidate.hasNumbers() ? 1 : 2;
    }

    private static long headerLine(Preview candidate) {
        int index = candidate.header.index();
        return index < 0 ? 1 : candidate.grid.lines().get(index).number();
    }

    private Preview preview(char delimiter) {
        List<Line> lines = new ArrayList<>();
        for (int offset = 0, number = 1; offset < text.length() && number <= PREVIEW_LINES; number++) {
            int end = text.indexOf('\n', offset);
            end = end < 0 ? text.length() : end;
            String line = text.substring(offset, Math.min(end, offset + PREVIEW_CHARACTERS));
            try {
                split(line, number, delimiter, lines);
            } catch (InputException unpaired) {
                split(line.replace("\"", ""), number, delimiter, lines);
            }
            offset = end + 1;
        }
        CellGrid grid = new CellGrid(lines, delimiter);
        return new Preview(grid, Header.of(grid));
    }

    private static void split(String text, int firstLine, char delimiter, List<Line> lines) {
        if (delimiter != ' ' && text.indexOf('"') >= 0) {
            splitCsv(text, firstLine, delimiter, lines);
            return;
        }
        long cells = 0;
        int number = firstLine;
        for (String line : (Iterable<String>) text.lines()::iterator) {
            List<String> texts = delimiter == ' '
                    ? spacedCells(line)
                    : List.of(line.split("\\" + delimiter, CellGrid.MAX_CELLS + 1));
            cells += add(number, texts, delimiter, lines);
            CellGrid.checkCells("line " + number++, cells);
        }
    }

    /** Two spaces always part cells. One does too, but not within a name or before a unit. # starts a comment. */
    private static List<String> spacedCells(String line) {
        if (line.strip().startsWith("#") && CellNumber.hasDigit(line)) {
            return List.of(line);
        }
        String[] parts = WIDE_GAP.split(line.strip(), CellGrid.MAX_CELLS + 1);
        if (!NUMBER_WORD.matcher(line).find()) {
            return List.of(parts.length > 1 ? parts : SPACE.split(line.strip(), CellGrid.MAX_CELLS + 1));
        }
        List<String> cells = new ArrayList<>();
        for (String part : parts) {
            List<String> words = List.of(SPACE.split(part, CellGrid.MAX_CELLS + 1));
            // Where wider gaps part the other cells, "Item 3" is a name.
            if (cells.isEmpty() && parts.length > 2 && words.size() == 2 && HeadingMeaning.ITEM.isAllOf(part)) {
                cells.add(part);
                continue;
            }
            for (int from = 0, to = 1; from < words.size() && cells.size() <= CellGrid.MAX_CELLS; from = to++) {
                boolean number = CellNumber.isNumber(words.get(from));
                while (to < words.size()
                        && (number
                                ? to == from + 1 && CellNumber.isUnit(words.get(to))
                                : !CellNumber.isNumber(words.get(to)))) {
                    to++;
                }
                cells.add(String.join(" ", words.subList(from, to)));
            }
        }
        return cells;
    }

    private static void splitCsv(String text, int firstLine, char delimiter, List<Line> lines) {
        int line = firstLine;
        long used = 0;
        try (CsvParser parser = CSV.createParser(text)) {
            parser.enable(CsvParser.Feature.TRIM_SPACES);
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
            while (parser.nextToken() != null) {
                List<String> cells = new ArrayList<>();
                int breaks = 1;
                for (int column = 0; parser.nextToken() == JsonToken.VALUE_STRING; column++) {
                    String cell = parser.getText();
                    breaks += (int) cell.chars().filter(c -> c == '\n').count();
                    if (!cell.isEmpty()) {
                        if (used + column >= CellGrid.MAX_CELLS) {
                            CellGrid.checkCells("line " + line, used + column + 1);
                        }
                        cells.addAll(Collections.nCopies(column - cells.size(), ""));
                        cells.add(cell);
                    }
                }
                used += add(line, cells, delimiter, lines);
                line += breaks;
            }
        } catch (JsonProcessingException e) {
            throw new InputException(
                    "line " + line,
                    "a cell's quotation marks do not pair up; a mark inside a quoted cell is written twice");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns how many cells were added. */
    private static int add(int number, List<String> cells, char delimiter, List<Line> lines) {
        Line line = new Line(
                "line",
                number,
                delimiter == '|'
                        ? cells.stream()
                                .map(cell -> cell.replace("**", "").replace("`", ""))
                                .toList()
                        : cells);
        if (line.cells().isEmpty()
                || (isRule(line.cell(0)) && line.cells().stream().allMatch(DelimitedText::isRule))) {
            return 0;
        }
        lines.add(line);
        return line.cells().size();
    }

    private static boolean isRule(String cell) {
        return cell.isEmpty()
                || (!Character.isLetterOrDigit(cell.charAt(0))
                        && RULE.matcher(cell).matches());
    }
}
