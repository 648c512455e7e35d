package io.qgrid.format.table;

import io.qgrid.format.table.CellGrid.Line;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.input.TextFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Finds the sheet of an xlsx workbook that holds the table, and gives its cells as the text that they show. */
public final class Workbook {
    /** Spreadsheets keep 17 digits of a number, and show 15. */
    private static final MathContext SHOWN = new MathContext(15);

    /** The library sets memory aside for any column, and any shared text, that a cell refers to. */
    private static final Pattern IMPOSSIBLE_REFERENCE = Pattern.compile(
            "\\sr\\s*+=\\s*+[\"'][$A-Za-z]{4,}+\\d|\\st\\s*+=\\s*+[\"']s[\"'][^>]{0,99}+>\\s*+<(\\w++:)?v>\\s*+\\d{8}");

    /** What a number format shows as it stands: quoted or escaped text, padding, colours and currencies. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^\\]]*+\\]|(?i)general");

    /** The library knows no cells of the type date, so it is given them as text. */
    private static final Pattern ISO_DATE = Pattern.compile("\\st=[\"']d[\"']");

    private static final Pattern DATE = Pattern.compile("(?i)[dmyhs]");

    /** A program that cannot calculate sets this, and may save 0 as the value of every formula. */
    private static final Pattern CALCULATE_ON_LOAD = Pattern.compile("fullCalcOnLoad=[\"'](1|true)");

    private final ReaderInput input;
    private boolean hasStyles;
    private boolean awaitsCalculation;
    private long cells;
    private long characters;

    private Workbook(ReaderInput input) {
        this.input = input;
    }

    public static boolean isZip(byte[] bytes) {
        return bytes.length >= 4 && ReadableWorkbook.isOOXMLZipHeader(bytes);
    }

    public static CellGrid read(ReaderInput input) {
        byte[] bytes = input.workbook();
        if (!isZip(bytes)) {
            throw new InputException("line 1", "this is no xlsx workbook; leave out --format");
        }
        try {
            Workbook workbook = new Workbook(input);
            byte[] checked = workbook.checkedParts(bytes);
            ReadingOptions options = new ReadingOptions(workbook.hasStyles, true);
            try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(checked), options)) {
                return workbook.table(book.getSheets().toList());
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException("the workbook cannot be read; save it again as xlsx, or save the sheet as CSV");
        }
    }

    /** Unpacks every part within the limit on a file's size, whatever sizes they claim, and packs them for the library. */
    private byte[] checkedParts(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get();
                ZipOutputStream out = new ZipOutputStream(packed)) {
            out.setLevel(Deflater.NO_COMPRESSION);
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            if (entries.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook\\d*\\.xml"))) {
                throw new InputException(
                        "this is a zip archive, but no xlsx workbook; unpack it, or save the sheet as xlsx or CSV");
            }
            int unpacked = 0;
            for (ZipArchiveEntry entry : entries) {
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] part = TextFile.unpackPart(in, unpacked, TextFile.MAX_BYTES);
                    unpacked += part.length;
                    String xml = entry.getName().endsWith(".xml") ? new String(part, StandardCharsets.ISO_8859_1) : "";
                    hasStyles |= entry.getName().endsWith("styles.xml");
                    awaitsCalculation |= CALCULATE_ON_LOAD.matcher(xml).find();
                    if (IMPOSSIBLE_REFERENCE.matcher(xml).find()) {
                        throw new IOException("a cell refers to what no workbook can hold");
                    }
                    out.putNextEntry(new ZipEntry(entry.getName()));
                    out.write(
                            xml.isEmpty()
                                    ? part
                                    : ISO_DATE.matcher(xml)
                                            .replaceAll(" t='str'")
                                            .getBytes(StandardCharsets.ISO_8859_1));
                }
            }
        }
        return packed.toByteArray();
    }

    private CellGrid table(List<Sheet> sheets) throws IOException {
        String wanted = input.sheet();
        if (wanted != null) {
            boolean isNumber = wanted.matches("[1-9]\\d{0,5}")
                    && Integer.parseInt(wanted) <= sheets.size()
                    && sheets.stream().noneMatch(sheet -> sheet.getName().equals(wanted));
            return grid(
                    isNumber
                            ? sheets.get(Integer.parseInt(wanted) - 1)
                            : Names.find("sheet", wanted, sheets, Sheet::getName));
        }
        Map<String, CellGrid> filled = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                filled.put(InputException.quote(sheet.getName()), grid(sheet));
            }
        }
        filled.values().removeIf(grid -> grid.lines().isEmpty());
        List<String> tables = filled.entrySet().stream()
                .filter(sheet -> filled.size() == 1 || holdsTable(sheet.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (tables.size() != 1) {
            throw new InputException(
                    filled.isEmpty()
                            ? "the workbook has no visible sheet with cells"
                            : "choose a sheet with --sheet: "
                                    + String.join(", ", tables.isEmpty() ? filled.keySet() : tables));
        }
        if (filled.size() > 1) {
            input.note("read the sheet " + tables.get(0) + ", since no other holds a table (--sheet chooses)");
        }
        return Objects.requireNonNull(filled.get(tables.get(0)));
    }

    private static boolean holdsTable(CellGrid grid) {
        return grid.lines().stream().filter(line -> line.numbers() >= 2).count() >= 2;
    }

    private CellGrid grid(Sheet sheet) throws IOException {
        String kind = "sheet " + InputException.quote(sheet.getName()) + ", row";
        List<Line> lines = new ArrayList<>();
        int hidden = 0;
        try (Stream<Row> rows = sheet.openStream()) {
            for (Row row : (Iterable<Row>) rows::iterator) {
                List<String> texts = row.stream().map(this::text).toList();
                cells += texts.size();
                characters += texts.stream().mapToLong(String::length).sum();
                if (characters > TextFile.MAX_BYTES) {
                    throw new InputException("the cells hold more text than the limit on a file's size");
                }
                CellGrid.checkCells(kind + " " + row.getRowNum(), cells);
                Line line = new Line(kind, row.getRowNum(), texts);
                if (!line.cells().isEmpty()) {
                    lines.add(line);
                    hidden += row.isHidden() ? 1 : 0;
                }
            }
        }
        if (hidden > 0) {
            input.note("read the hidden rows of the sheet " + InputException.quote(sheet.getName()) + " too");
        }
        return new CellGrid(lines, ',');
    }

    /** A formula gives its saved value. A date is text, so that it is never taken for its count of days. */
    private String text(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getFormula() != null
                && (cell.getValue() == null
                        || (awaitsCalculation && cell.getText().equals("0")))) {
            return "=" + cell.getFormula();
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getText();
        }
        String code = cell.getDataFormatString();
        Integer id = cell.getDataFormatId();
        String format = code == null ? "" : LITERAL.matcher(code).replaceAll("");
        // The formats 27 to 36 and 50 to 58 are East Asian dates, which the file does not spell out.
        if (DATE.matcher(format).find()
                || (code == null && id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)))) {
            return "date " + cell.asDate().toLocalDate();
        }
        BigDecimal shown = number.round(SHOWN);
        return format.contains(CellNumber.PERCENT)
                ? CellNumber.cell(shown.scaleByPowerOfTen(2)) + CellNumber.PERCENT
                : CellNumber.cell(shown);
    }
}
