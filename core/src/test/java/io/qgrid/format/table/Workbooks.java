package io.qgrid.format.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes workbooks part by part, since a library for writing them saves no value with a formula. A cell is a number, a
 * number with %, a date as {@code @45000}, a formula as {@code =B2*2=24} or without a value as {@code =B2*2}, or text.
 */
final class Workbooks {
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, String> parts = new LinkedHashMap<>();
    private final List<String> texts = new ArrayList<>();
    private final StringBuilder sheets = new StringBuilder();
    private final StringBuilder relations = new StringBuilder();

    /** Rows are separated by ~, and cells by commas. */
    Workbooks sheet(String name, String rows) {
        return sheet(
                name,
                Stream.of(rows.split("~")).map(row -> List.of(row.split(","))).toList());
    }

    /** A name that starts with a point hides the sheet. An empty cell is left out, as are those that are merged away. */
    Workbooks sheet(String name, List<List<String>> rows) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        for (int r = 0; r < rows.size(); r++) {
            xml.append("<row r='").append(r + 1).append("'>");
            for (int c = 0; c < rows.get(r).size(); c++) {
                String cell = rows.get(r).get(c);
                xml.append(cell.isEmpty() ? "" : "<c r='" + (char) ('A' + c) + (r + 1) + "'" + content(cell) + "</c>");
            }
            xml.append("</row>");
        }
        int id = parts.size() + 1;
        parts.put("xl/sheet" + id + ".xml", xml + "</sheetData></worksheet>");
        sheets.append("<sheet name='%s' r:id='r%d' state='%s'/>"
                .formatted(name, id, name.startsWith(".") ? "hidden" : "visible"));
        relations.append("<Relationship Id='r%d' Target='sheet%<d.xml'/>".formatted(id));
        return this;
    }

    Workbooks part(String name, String xml) {
        parts.put(name, xml);
        return this;
    }

    byte[] bytes() {
        part(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>"
                        + "<Override PartName='/xl/texts.xml' ContentType='" + TYPE + "sharedStrings+xml'/></Types>");
        part("xl/workbook.xml", "<workbook xmlns:r='" + RELATIONS + "'><sheets>" + sheets + "</sheets></workbook>");
        part("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
        part(
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='9'/></cellXfs></styleSheet>");
        part(
                "xl/texts.xml",
                texts.stream()
                        .map(text -> "<si><t>" + text + "</t></si>")
                        .collect(Collectors.joining("", "<sst>", "</sst>")));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private String content(String cell) {
        if (cell.matches("[\\d.]+")) {
            return "><v>" + cell + "</v>";
        }
        if (cell.matches("[\\d.]+%")) {
            return " s='2'><v>" + Double.parseDouble(cell.replace("%", "")) / 100 + "</v>";
        }
        if (cell.startsWith("@")) {
            return (cell.contains("-") ? " t='d'" : "") + " s='1'><v>" + cell.substring(1) + "</v>";
        }
        if (cell.startsWith("=")) {
            String[] halves = cell.substring(1).split("=", -1);
            return "><f>" + halves[0] + "</f>" + (halves.length > 1 ? "<v>" + halves[1] + "</v>" : "");
        }
        texts.add(cell);
        return " t='s'><v>" + (texts.size() - 1) + "</v>";
    }
}
