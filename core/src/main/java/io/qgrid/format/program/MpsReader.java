package io.qgrid.format.program;

import io.qgrid.format.builder.Column;
import io.qgrid.format.builder.Inequality;
import io.qgrid.format.builder.ProgramBuilder;
import io.qgrid.format.text.Lines;
import io.qgrid.format.text.NumberParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The MPS format, free or in fixed columns, with the sections for a quadratic objective. */
public final class MpsReader {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** Sections whose heading may have more words on its line. */
    private static final Set<String> WITH_ARGUMENT =
            Set.of("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION", "SCENARIO");

    private static final Set<String> PLAIN =
            Set.of("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "QUADOBJ", "QMATRIX", "ENDATA");

    private static final Map<String, String> OUT_OF_SCOPE = Map.of(
            "SOS", "SOS constraints",
            "SETS", "SOS constraints",
            "INDICATORS", "indicator constraints",
            "LAZYCONS", "lazy constraints",
            "USERCUTS", "user cuts",
            "GENCONS", "general constraints",
            "PWLOBJ", "piecewise-linear functions",
            "CSECTION", "cones",
            "SCENARIO", "scenarios");

    /** A row's bounds are known only at the end. One of type N has no inequality. */
    private static final class DeclaredRow {
        final char type;
        final @Nullable Inequality inequality;

        @Nullable
        BigDecimal rightSide;

        @Nullable
        BigDecimal range;

        DeclaredRow(char type, @Nullable Inequality inequality) {
            this.type = type;
            this.inequality = inequality;
        }
    }

    private final ReaderInput input;
    private final boolean fixed;
    private final Lines lines;
    private final ProgramBuilder model;
    private final NumberParser numbers = new NumberParser();
    private final Map<String, DeclaredRow> rows = new HashMap<>();
    private final Map<String, String> setOfSection = new HashMap<>();
    private final Set<Column> withoutBounds = new LinkedHashSet<>();
    private final Set<Column> withLowerBound = new HashSet<>();
    private final Set<Column> withNegativeUpperBound = new LinkedHashSet<>();
    private String section = "";
    private @Nullable String objective;
    private @Nullable String freeRow;
    private @Nullable Sense sense;
    private boolean inIntegers;

    private MpsReader(ReaderInput input, boolean fixed) {
        this.input = input;
        this.fixed = fixed;
        lines = new Lines(input.text());
        model = new ProgramBuilder(input);
    }

    public static boolean recognises(String text) {
        Lines lines = new Lines(text);
        for (int seen = 0; seen < 8 && lines.nextWithout("*"); seen++) {
            String first = upper(lines.words().get(0));
            if (first.equals("ROWS") && lines.words().size() == 1) {
                return true;
            }
            if (seen == 0 && !WITH_ARGUMENT.contains(first)) {
                return false;
            }
        }
        return false;
    }

    /** Only names with spaces need the fixed columns. Where both readings fail, the one that got further is reported. */
    public static List<Instance> read(ReaderInput input) {
        MpsReader reader = new MpsReader(input, false);
        try {
            reader.lines.placing(reader::sections);
        } catch (InputException asFree) {
            int reached = reader.lines.line();
            reader = new MpsReader(input, true);
            try {
                reader.lines.placing(reader::sections);
            } catch (InputException asFixed) {
                throw reader.lines.line() > reached ? asFixed : asFree;
            }
        }
        return reader.build();
    }

    private MpsReader sections() {
        while (!section.equals("ENDATA")) {
            if (!lines.next()) {
                throw new InputException("the file ends where ENDATA should follow");
            }
            List<String> words = lines.words();
            String first = upper(words.get(0));
            if (first.startsWith("*") && (!lines.isIndented() || first.equals("*"))) {
                // PuLP states the sense in a comment.
                if (first.startsWith("*SENSE:M")) {
                    sense(first.substring("*SENSE:".length()));
                }
            } else if (isHeading(first, words.size())) {
                heading(first, words);
            } else {
                entry(fields());
            }
        }
        if (objective != null && !rows.containsKey(objective)) {
            throw new InputException(
                    "ROWS lacks the objective " + InputException.quote(objective) + " that OBJNAME names");
        }
        // MIPLIB keeps branching priorities behind the model, and they do not change it.
        if (lines.nextWithout("*") && !lines.words().equals(List.of("IMPORTANCES"))) {
            throw new InputException(InputException.quote(lines.words().get(0)) + " is left over after ENDATA");
        }
        return this;
    }

    private boolean isHeading(String first, int words) {
        if (WITH_ARGUMENT.contains(first)) {
            return !lines.isIndented() || words == 1 || section.isEmpty() || section.equals("NAME");
        }
        return words == 1 && (PLAIN.contains(first) || OUT_OF_SCOPE.containsKey(first));
    }

    private void heading(String name, List<String> words) {
        section = name.equals("OBJSENS") ? "OBJSENSE" : name;
        String argument = words.size() > 1 ? words.get(1) : null;
        if (name.equals("QCMATRIX") || (name.equals("QSECTION") && argument != null && !argument.equals(objective))) {
            throw OutOfScope.refusal("quadratic rows", InputException.quote(argument == null ? name : argument));
        }
        if (name.startsWith("OBJ") && argument != null) {
            entry(List.of(argument));
        }
    }

    private void entry(List<String> fields) {
        if (OUT_OF_SCOPE.containsKey(section)) {
            throw OutOfScope.refusal(OUT_OF_SCOPE.get(section), shownLine());
        }
        if (fields.isEmpty() || (fields.size() == 1 && !section.startsWith("OBJ"))) {
            throw new InputException(shownLine() + " is no known section, and too short for an entry");
        }
        switch (section) {
            case "OBJSENSE" -> sense(fields.get(0));
            case "OBJNAME" -> objectiveName(fields.get(0));
            case "ROWS" -> row(fields);
            case "COLUMNS" -> column(fields);
            case "RHS", "RANGES" -> sides(fields);
            case "BOUNDS" -> bound(fields);
            case "QUADOBJ", "QSECTION", "QMATRIX" -> product(fields);
            default -> throw expected("a section such as NAME or ROWS");
        }
    }

    private void sense(String word) {
        if (!upper(word).matches("M(IN|AX)(IMI[SZ]E)?")) {
            throw expected("MIN or MAX");
        }
        sense = upper(word).startsWith("MAX") ? Sense.MAX : Sense.MIN;
    }

    private void objectiveName(String name) {
        if (objective != null && !objective.equals(name)) {
            throw new InputException("OBJNAME names one row, and stands before ROWS");
        }
        objective = name;
    }

    private void row(List<String> fields) {
        String type = upper(fields.get(0));
        String name = fields.get(1);
        // Gurobi gives each of several objectives a priority, a weight and two tolerances.
        if (type.equals("N") && fields.size() == 6) {
            throw OutOfScope.refusal("several objectives", InputException.quote(name));
        }
        if (fields.size() != 2 || type.length() != 1 || !"NLGE".contains(type)) {
            throw expected("N, L, G or E, and a row's name");
        }
        ProgramBuilder.checkSize(0, rows.size(), 0);
        boolean free = type.equals("N");
        if (free && objective == null) {
            objective = name;
        } else if (free && freeRow == null && !name.equals(objective)) {
            freeRow = name;
        } else if (!free && name.equals(objective)) {
            throw new InputException("the objective " + InputException.quote(name) + " must be one row, of type N");
        }
        if (rows.put(name, new DeclaredRow(type.charAt(0), free ? null : model.row(name, lines.line()))) != null) {
            throw new InputException("the row " + InputException.quote(name) + " is declared twice");
        }
    }

    private void column(List<String> fields) {
        if (fields.get(fields.size() - 2).equalsIgnoreCase("'MARKER'")
                || (fields.get(1).equals("MARKER") && !rows.containsKey("MARKER"))) {
            marker(upper(fields.get(fields.size() - 1)).replace("'", ""));
            return;
        }
        if (fields.size() != 3 && fields.size() != 5) {
            throw expected("a variable, and one or two pairs of a row and a number");
        }
        Column column = model.column(fields.get(0), lines.line());
        if (inIntegers && !column.isInteger()) {
            column.makeInteger();
            withoutBounds.add(column);
        }
        for (int at = 1; at < fields.size(); at += 2) {
            Inequality row = knownRow(fields.get(at)).inequality;
            BigDecimal coefficient = numbers.read(fields.get(at + 1));
            if (row != null) {
                model.add(row, column, coefficient);
            } else if (fields.get(at).equals(objective)) {
                model.addLinear(column, coefficient);
            }
        }
    }

    private void marker(String kind) {
        if (kind.startsWith("SOS")) {
            throw OutOfScope.refusal("SOS constraints", shownLine());
        }
        if (!kind.equals("INTORG") && !kind.equals("INTEND")) {
            throw expected("the marker 'INTORG' or 'INTEND'");
        }
        inIntegers = kind.equals("INTORG");
    }

    /** An entry of RHS or RANGES. The name of its set may be missing. */
    private void sides(List<String> fields) {
        if (fields.size() > 5) {
            throw expected("a set's name, and one or two pairs of a row and a number");
        }
        if (fields.size() % 2 == 1) {
            checkOneSet(fields.get(0));
        }
        for (int at = fields.size() % 2; at < fields.size(); at += 2) {
            DeclaredRow row = knownRow(fields.get(at));
            BigDecimal value = numbers.bound(fields.get(at + 1));
            BigDecimal before = section.equals("RHS") ? row.rightSide : row.range;
            if (before != null && before.compareTo(value) != 0) {
                throw new InputException(
                        "the row " + InputException.quote(fields.get(at)) + " has two values in " + section);
            }
            if (section.equals("RHS")) {
                row.rightSide = value;
            } else {
                row.range = value;
            }
        }
    }

    /** {@code type set variable value}. The set may be missing, and so may the value of a type that needs none. */
    private void bound(List<String> fields) {
        String type = upper(fields.get(0));
        boolean needsValue = !List.of("FR", "MI", "PL", "BV", "SC", "SI").contains(type);
        if (fields.size() > 4 || (needsValue && fields.size() < 3)) {
            throw expected("a bound's type, its set, a variable and a number");
        }
        boolean hasSet = fields.size() == 4
                || (fields.size() == 3
                        && !needsValue
                        && (model.find(fields.get(2)) != null || model.find(fields.get(1)) == null));
        if (hasSet) {
            checkOneSet(fields.get(1));
        }
        Column column = knownColumn(fields.get(hasSet ? 2 : 1));
        BigDecimal value = needsValue ? numbers.bound(fields.get(fields.size() - 1)) : NumberParser.INFINITY;
        switch (type) {
            case "LO", "LI" -> column.atLeast(value);
            case "UP", "UI", "PL" -> column.atMost(value);
            case "MI" -> column.atLeast(value.negate());
            case "FX", "FR" -> {
                column.atLeast(needsValue ? value : value.negate());
                column.atMost(value);
            }
            case "BV" -> column.makeBinary();
            case "SC", "SI" ->
                throw OutOfScope.refusal("semi-continuous variables", InputException.quote(column.name()));
            default -> throw expected("one of the bound types LO, UP, FX, FR, MI, PL, BV, LI and UI");
        }
        withoutBounds.remove(column);
        if (type.equals("LI") || type.equals("UI")) {
            column.makeInteger();
        }
        if (!type.startsWith("U") && !type.equals("PL")) {
            withLowerBound.add(column);
        } else if (value.signum() < 0) {
            withNegativeUpperBound.add(column);
        }
    }

    /** The objective has x'Qx / 2. QMATRIX lists all of Q, and the other sections one triangle. */
    private void product(List<String> fields) {
        if (fields.size() != 3 && fields.size() != 5) {
            throw expected("two variables and a number");
        }
        Column first = knownColumn(fields.get(0));
        for (int at = 1; at < fields.size(); at += 2) {
            Column second = knownColumn(fields.get(at));
            BigDecimal entry = numbers.read(fields.get(at + 1));
            model.addProduct(
                    first, second, first.equals(second) || section.equals("QMATRIX") ? entry.multiply(HALF) : entry);
        }
    }

    private List<Instance> build() {
        Sense chosen = sense == null ? input.minimisedUnlessGiven() : input.statedSense(sense, "its objective");
        rows.forEach(this::applySides);
        if (freeRow != null) {
            input.note("took " + InputException.quote(String.valueOf(objective))
                    + " as the objective, and left out the other rows of type N, such as "
                    + InputException.quote(freeRow));
        }
        withoutBounds.forEach(Column::makeBinary);
        noteAbout(withoutBounds, "took integers without bounds as binary");
        withNegativeUpperBound.removeAll(withLowerBound);
        withNegativeUpperBound.forEach(column -> column.atLeast(NumberParser.INFINITY.negate()));
        noteAbout(withNegativeUpperBound, "took variables with only a negative upper bound as unbounded below");
        return model.build(chosen);
    }

    private void applySides(String name, DeclaredRow row) {
        BigDecimal side = row.rightSide == null ? BigDecimal.ZERO : row.rightSide;
        Inequality inequality = row.inequality;
        BigDecimal range = row.range;
        if (inequality == null) {
            model.addConstant(name.equals(objective) ? side.negate() : BigDecimal.ZERO);
            return;
        }
        if (row.type != 'L') {
            inequality.atLeast(side);
        }
        if (row.type != 'G') {
            inequality.atMost(side);
        }
        if (range != null && (row.type == 'L' || (row.type == 'E' && range.signum() < 0))) {
            inequality.atLeast(side.subtract(range.abs()));
        } else if (range != null) {
            inequality.atMost(side.add(range.abs()));
        }
    }

    private void noteAbout(Set<Column> columns, String assumption) {
        if (!columns.isEmpty()) {
            input.note(assumption + " ("
                    + InputException.quote(columns.iterator().next().name())
                    + (columns.size() > 1 ? " and " + (columns.size() - 1) + " more)" : ")"));
        }
    }

    private void checkOneSet(String name) {
        String first = setOfSection.putIfAbsent(section, name);
        if (first != null && !first.equals(name)) {
            throw new InputException(section + " has the two sets " + InputException.quote(first) + " and "
                    + InputException.quote(name) + "; keep one");
        }
    }

    private DeclaredRow knownRow(String name) {
        DeclaredRow row = rows.get(name);
        if (row == null) {
            throw new InputException("the row " + InputException.quote(name) + " is not declared in ROWS");
        }
        return row;
    }

    private Column knownColumn(String name) {
        Column column = model.find(name);
        if (column == null) {
            throw new InputException("the variable " + InputException.quote(name) + " is not declared in COLUMNS");
        }
        return column;
    }

    private List<String> fields() {
        if (fixed && !section.startsWith("OBJ")) {
            return MpsColumns.fixed(lines.text()).orElseThrow(() -> expected("fixed columns, since names hold spaces"));
        }
        return MpsColumns.free(lines.words(), word -> rows.containsKey(word) || model.find(word) != null);
    }

    private InputException expected(String what) {
        return new InputException("expected " + what + ", but found " + shownLine());
    }

    private String shownLine() {
        return InputException.quote(String.join(" ", lines.words()));
    }

    private static String upper(String word) {
        return word.toUpperCase(Locale.ROOT);
    }
}
