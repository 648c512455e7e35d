package io.qgrid.format.knapsack;

import io.qgrid.format.text.Words;
import io.qgrid.input.InputException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names what a file looks like, where it is no knapsack that qgrid recognises. */
final class Lookalikes {
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?m)^\\h*+(\\w++\\h*+=\\s*+[\\[{]|param\\b[^\\n]{0,200}:=)");

    private Lookalikes() {}

    static void refuseAssignments(String text) {
        Matcher assignment = ASSIGNMENT.matcher(text);
        if (assignment.find()) {
            throw new InputException(
                    "line " + text.substring(0, assignment.end()).lines().count(),
                    "this looks like data for MiniZinc, AMPL or a script, which qgrid does not read; write the lists as"
                            + " JSON: {\"revenues\": [...], \"weights\": [...], \"capacity\": ...}");
        }
    }

    /** A quadratic knapsack has a name, n, n revenues, and a triangle whose first row is one shorter. */
    static void refuseQuadraticKnapsack(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank())
                .limit(4)
                .map(String::strip)
                .toList();
        if (lines.size() == 4 && lines.get(1).matches("\\d{1,6}")) {
            int items = Integer.parseInt(lines.get(1));
            if (items > 2
                    && new LineBreaks(lines.get(2)).numbers() == items
                    && new LineBreaks(lines.get(3)).numbers() == items - 1) {
                throw new InputException(
                        "line 1", "this looks like a quadratic knapsack; if it is one, give --format qkp");
            }
        }
    }

    /** For a stream that fits no knapsack format. */
    static void refuseAssignmentProblems(String text, StreamShape shape) {
        long numbers = shape.numbers();
        long a = shape.a();
        if (numbers == 2 + a + 2 * a * shape.b() || isGapSet(text)) {
            throw new InputException(
                    "line 1",
                    "the numbers fit a generalised assignment problem; if it is one, give --format gap, and --sense max"
                            + " for profits or --sense min for costs");
        }
        if (a > 3 && shape.first() <= 2 && numbers == shape.first() + 2 * a * a) {
            throw new InputException(
                    "line 1", "the numbers fit a quadratic assignment problem; if it is one, give --format qaplib");
        }
    }

    private static boolean isGapSet(String text) {
        return StreamShape.isSet(new Words(text), (agents, jobs) -> 2 * agents * jobs + agents);
    }
}
