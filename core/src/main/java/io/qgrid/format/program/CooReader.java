package io.qgrid.format.program;

import io.qgrid.format.builder.ProgramBuilder;
import io.qgrid.format.text.Lines;
import io.qgrid.format.text.NumberParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.Instance;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The coordinate lists of dimod and {@code qgrid export}: entries {@code i j value} that count once, and settings in comments. */
public final class CooReader {
    private static final Pattern SETTING = Pattern.compile("(?i)\\h*+#\\h*+(vartype|offset|decisions)\\h*+[=:](.*)");
    private static final BigDecimal TWO = BigDecimal.valueOf(2);

    private final ReaderInput input;
    private final Lines lines;
    private final ProgramBuilder model;
    private final MatrixEntries entries;
    private final List<MatrixEntries.MatrixEntry> found = new ArrayList<>();
    private final Map<String, String> settings = new HashMap<>();

    /** For each index that occurs, whether it has an entry on the diagonal. */
    private final NavigableMap<Integer, Boolean> hasDiagonal = new TreeMap<>();

    private boolean spins;
    private long decisions;

    private CooReader(ReaderInput input) {
        this.input = input;
        lines = new Lines(input.text());
        model = new ProgramBuilder(input);
        entries = new MatrixEntries(lines, model);
    }

    public static boolean recognises(String text) {
        Lines lines = new Lines(text);
        while (lines.next() && lines.words().get(0).startsWith("#")) {
            Matcher setting = SETTING.matcher(lines.text());
            if (setting.matches() && setting.group(1).equalsIgnoreCase("vartype")) {
                return true;
            }
        }
        return false;
    }

    public static List<Instance> read(ReaderInput input) {
        CooReader reader = new CooReader(input);
        return reader.lines.placing(reader::model).build(input.minimisedUnlessGiven());
    }

    private ProgramBuilder model() {
        while (lines.next()) {
            if (lines.words().get(0).startsWith("#")) {
                comment();
            } else {
                MatrixEntries.MatrixEntry entry = entries.entry(0, Integer.MAX_VALUE);
                found.add(entry);
                hasDiagonal.merge(entry.i(), entry.i() == entry.j(), Boolean::logicalOr);
                hasDiagonal.putIfAbsent(entry.j(), false);
                ProgramBuilder.checkSize(hasDiagonal.size(), 0, found.size() - hasDiagonal.size());
            }
        }
        checkComplete();
        if (!settings.containsKey("vartype")) {
            input.note("took the variables as 0 or 1, since the file has no line '# vartype='");
        } else if (spins) {
            input.note("wrote each spin as 2 x - 1, so that x = 1 is spin +1 and every energy is kept");
        }
        hasDiagonal.keySet().forEach(entries::variable);
        found.forEach(entry -> {
            if (spins) {
                addSpins(entry.i(), entry.j(), entry.value());
            } else {
                entries.add(entry.i(), entry.j(), entry.value());
            }
        });
        return model;
    }

    private void comment() {
        Matcher setting = SETTING.matcher(lines.text());
        if (!setting.matches()) {
            return;
        }
        String key = setting.group(1).toLowerCase(Locale.ROOT);
        String value = setting.group(2).strip();
        if (settings.put(key, value) != null) {
            throw new InputException(key + " is given twice");
        }
        switch (key) {
            case "vartype" ->
                spins = Names.find("vartype", value, List.of("BINARY", "SPIN")).equals("SPIN");
            case "offset" -> model.addConstant(new NumberParser().read(value));
            default -> decisions = Decimals.parseWhole(value, 1, Integer.MAX_VALUE);
        }
    }

    /** Only {@code export} writes the number of decisions, and it writes the whole diagonal. */
    private void checkComplete() {
        if (found.isEmpty()) {
            throw new InputException("the file ends before its first entry");
        }
        if (decisions > 0 && (hasDiagonal.size() < decisions || hasDiagonal.containsValue(false))) {
            throw new InputException(
                    "the file has '# decisions=' but lacks entries of the diagonal; write it again, or remove that line if they were left out on purpose");
        }
    }

    /** {@code h s = 2 h x - h}, and {@code J s t = 4 J x y - 2 J x - 2 J y + J}. */
    private void addSpins(int i, int j, BigDecimal value) {
        BigDecimal twice = value.multiply(TWO);
        if (i == j) {
            entries.add(i, i, twice);
            model.addConstant(value.negate());
        } else {
            entries.add(i, j, twice.multiply(TWO));
            entries.add(i, i, twice.negate());
            entries.add(j, j, twice.negate());
            model.addConstant(value);
        }
    }
}
