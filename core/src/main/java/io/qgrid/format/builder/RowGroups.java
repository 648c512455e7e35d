package io.qgrid.format.builder;

import io.qgrid.format.text.ReaderInput;
import io.qgrid.problem.general.Variable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Puts rows into groups: by their names without the trailing index, and by their shapes where a name says nothing. */
final class RowGroups {
    /** Names that give more groups than this hold indices that cannot be told from words. */
    private static final int MAX_NAMED_GROUPS = 100;

    /** HiGHS and SCIP write a range as two rows, and mark the sides in their names. */
    private static final Pattern SIDE = Pattern.compile("((?<=[\\d)\\]])(lo|up)|_lhs|_rhs)$");

    /** ZIMPL cuts a long name short, and ends it with the row's number in hexadecimal. */
    private static final Pattern CUT = Pattern.compile("@[0-9a-f]++$");

    /** What tools call a row that has no name: R114, c7, _C3, row_2, or dimod's random c3f09ab. */
    private static final Pattern MEANINGLESS = Pattern.compile(
            "\\P{L}*+|_?\\p{L}\\d++|c[0-9a-f]{6}|(?=.*\\d)[0-9a-f]{32}|(?i:_?(r|row|con|cons|constr|constraint)_?\\d++)");

    private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{N}_.-]++|^[.-]");
    private static final String SEPARATORS = "_#.,-$";

    private RowGroups() {}

    /** A group for each row. */
    static List<String> of(List<Inequality> rows, List<Variable> variables, ReaderInput input) {
        List<String> stems = new ArrayList<>();
        String previous = "";
        for (Inequality row : rows) {
            previous = row.group == null ? stem(row.name, previous) : "";
            stems.add(previous);
        }
        boolean byName =
                stems.stream().filter(stem -> !stem.isEmpty()).distinct().count() <= MAX_NAMED_GROUPS;
        if (!byName) {
            input.note("grouped the rows by shape, since their names give more than " + MAX_NAMED_GROUPS + " groups");
        }
        Map<String, String> shared = new HashMap<>();
        List<String> groups = new ArrayList<>();
        for (int r = 0; r < rows.size(); r++) {
            Inequality row = rows.get(r);
            String stem = stems.get(r);
            groups.add(
                    row.group != null
                            ? row.group
                            : byName && !stem.isEmpty()
                                    ? shared.computeIfAbsent(stem, key -> key)
                                    : shape(row, variables));
        }
        return groups;
    }

    /** Empty where the name says nothing. The result is safe in {@code --group NAME=M} and as a YAML key. */
    private static String stem(String fullName, String previous) {
        String whole = SIDE.matcher(fullName).replaceFirst("");
        String name = CUT.matcher(whole).replaceFirst("");
        if (MEANINGLESS.matcher(name).matches()) {
            return "";
        }
        String stem = UNSAFE.matcher(name.substring(0, indexStart(name))).replaceAll("_");
        return name.length() < whole.length() && previous.startsWith(stem) ? previous : stem;
    }

    /** An index is a bracket with all that follows, or numbers behind separators, or else the last digits. */
    private static int indexStart(String name) {
        int end = 0;
        while (end < name.length() && "[({#$".indexOf(name.charAt(end)) < 0) {
            end++;
        }
        boolean bracketed = end < name.length();
        for (int at = end - 1; at >= 0; at--) {
            char c = name.charAt(at);
            if (SEPARATORS.indexOf(c) >= 0 || c == ' ') {
                end = !bracketed || at == end - 1 ? at : end;
            } else if (!Character.isDigit(c)) {
                return end == name.length() ? at + 1 : end;
            }
        }
        return end;
    }

    private static String shape(Inequality row, List<Variable> variables) {
        Terms terms = row.terms;
        boolean equality = row.low != null && row.high != null && row.low.compareTo(row.high) == 0;
        BigDecimal first = terms.size() == 0 ? BigDecimal.ONE : terms.coefficient(0);
        boolean oneSign = terms.size() > 0;
        boolean unit = oneSign;
        for (int k = 0; k < terms.size(); k++) {
            Variable variable = variables.get(terms.variable(k));
            oneSign &= terms.coefficient(k).signum() == first.signum() && variable.low() >= 0;
            unit &= oneSign && terms.coefficient(k).compareTo(first) == 0 && variable.high() <= 1;
        }
        // A row of negative coefficients has the shape of its negation.
        BigDecimal floor = first.signum() > 0 ? row.low : row.high;
        BigDecimal ceiling = first.signum() > 0 ? row.high : row.low;
        boolean atLeastOne = unit && floor != null && floor.compareTo(first) == 0;
        if (equality) {
            return atLeastOne ? "one-hot" : "other-equality";
        }
        if (oneSign && ceiling != null && (floor == null || floor.signum() != first.signum())) {
            return unit && ceiling.compareTo(first) == 0 ? "at-most-one" : "knapsack";
        }
        return atLeastOne && ceiling == null ? "cover" : "other-inequality";
    }
}
