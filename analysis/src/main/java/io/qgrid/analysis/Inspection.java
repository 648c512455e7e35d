package io.qgrid.analysis;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.format.Reading;
import io.qgrid.format.text.ColumnReading;
import io.qgrid.input.Decimals;
import io.qgrid.penalty.Penalty;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Row;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.QuboSize;
import io.qgrid.qubo.TooLargeException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What an instance holds and what each encoding makes of it, for a script and for a person. */
public final class Inspection {
    private static final int MAX_LISTED = 40;
    private static final int EXAMPLE_ROWS = 3;

    /** {@code examples} are the names of its first rows. */
    private record Group(String name, int rows, int equalities, List<String> examples) {}

    /** {@code size} is null where the QUBO is too large to multiply out, and {@code qubits} too where it is refused. */
    private record Encoded(
            String encoding,
            @Nullable Integer qubits,
            @Nullable QuboSize size,
            String note) {}

    private final Instance instance;
    private final Reading reading;
    private final Penalty penalty;
    private final long integers;
    private final long fixed;
    private final long variables;
    private final List<Group> groups;
    private final List<Encoded> encodings;

    /** The formulation gives the penalty, and the parameters of its own kind of encoding. */
    public Inspection(Instance instance, Reading reading, Formulation formulation) {
        this.instance = instance;
        this.reading = reading;
        penalty = formulation.penalty();
        variables = instance.variables().count();
        fixed = instance.variables()
                .filter(variable -> variable.worths().length == 0)
                .count();
        integers = instance.variables()
                .filter(variable -> variable.worths().length > (variable.offset() == 0 ? 1 : 0))
                .count();
        groups = groupsOf(instance);
        Encoding given = formulation.encoding();
        encodings = Encodings.ALL.stream()
                .map(usual -> encode(usual.getClass() == given.getClass() ? given : usual))
                .toList();
    }

    public Map<String, Object> fields() {
        BinaryProgram program = instance.program();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("instance", instance.name());
        fields.put("format", reading.format());
        fields.put("notes", reading.notes());
        fields.put("columns", reading.columns().stream().map(Inspection::fields).toList());
        fields.put("variant", instance.variant());
        fields.put("sense", program.objective().sense().label());
        fields.put("variables", variables);
        fields.put("integer_variables", integers);
        fields.put("fixed_variables", fixed);
        fields.put("decision_bits", program.decisions());
        fields.put("products", program.objective().products().size());
        fields.put("largest_coefficient", program.objective().largestCoefficient());
        fields.put("rows", program.rows().size());
        fields.put("unbreakable_constraints", unbreakable());
        fields.put("groups", groups.stream().map(Inspection::fields).toList());
        fields.put("encodings", encodings.stream().map(Inspection::fields).toList());
        return fields;
    }

    /** They hold users' text as it is. */
    public List<String> lines() {
        BinaryProgram program = instance.program();
        Objective objective = program.objective();
        List<String> lines = new ArrayList<>();
        lines.add("instance     " + instance.name());
        lines.add("read as      " + reading.format() + ", variant " + instance.variant());
        reading.notes().forEach(note -> lines.add("note         " + note));
        lines.add(format(
                "objective    %s, %s, largest coefficient %s",
                objective.sense() == Sense.MIN ? "minimise" : "maximise",
                program.isLinear()
                        ? "linear"
                        : format(
                                "quadratic with %,d products",
                                objective.products().size()),
                Decimals.print(objective.largestCoefficient())));
        lines.add(format(
                "variables    %,d binary, %,d integer, %,d fixed: %,d decision bits",
                variables - integers - fixed, integers, fixed, program.decisions()));
        lines.add(format("constraints  %,d", program.rows().size())
                + (unbreakable() == 0 ? "" : format(", and %,d that no choice can break", unbreakable())));
        lines.addAll(columnLines());
        int width = groups.stream().mapToInt(group -> group.name().length()).reduce("unbalanced".length(), Math::max);
        if (!groups.isEmpty()) {
            lines.add("");
            lines.add(format("%-" + width + "s %9s %11s  %s", "group", "rows", "equalities", "first rows"));
            groups.stream()
                    .limit(MAX_LISTED)
                    .forEach(group -> lines.add(format(
                            "%-" + width + "s %,9d %,11d  %s",
                            group.name(),
                            group.rows(),
                            group.equalities(),
                            String.join(", ", group.examples()))));
        }
        if (groups.size() > MAX_LISTED) {
            lines.add(format("and %,d more groups, which --json lists", groups.size() - MAX_LISTED));
        }
        lines.add("");
        lines.add(format(
                "%-" + width + "s %9s %11s  %s",
                "encoding",
                "qubits",
                "couplings",
                "coefficients at " + penalty.rule().label() + " x " + Decimals.print(penalty.multiplier())));
        for (Encoded encoded : encodings) {
            QuboSize size = encoded.size();
            lines.add(format(
                    "%-" + width + "s %9s %11s  %s",
                    encoded.encoding(),
                    encoded.qubits() == null ? "-" : format("%,d", encoded.qubits()),
                    size == null ? "-" : format("%,d", size.couplings()),
                    size == null ? encoded.note() : rounded(size.smallest()) + " to " + rounded(size.largest())));
        }
        return lines;
    }

    private List<String> columnLines() {
        List<ColumnReading> columns = reading.columns();
        if (columns.isEmpty()) {
            return List.of();
        }
        int width = columns.stream()
                .limit(MAX_LISTED)
                .mapToInt(column -> column.heading().length())
                .reduce("heading".length(), Math::max);
        String layout = "%-6s  %-" + width + "s  %-8s  %s";
        List<String> lines = new ArrayList<>(List.of("", format(layout, "column", "heading", "read as", "why")));
        columns.stream()
                .limit(MAX_LISTED)
                .forEach(column ->
                        lines.add(format(layout, column.column(), column.heading(), column.role(), column.reason())));
        if (columns.size() > MAX_LISTED) {
            lines.add(format("and %,d more columns, which --json lists", columns.size() - MAX_LISTED));
        }
        return lines;
    }

    private int unbreakable() {
        return Math.max(0, instance.constraints() - instance.program().rows().size());
    }

    private Encoded encode(Encoding encoding) {
        try {
            Qubo qubo = new Formulation(encoding, penalty).qubo(instance.program());
            QuboSize size = QuboSize.of(qubo).orElse(null);
            return new Encoded(
                    encoding.label(),
                    qubo.variables(),
                    size,
                    size == null ? "too many pairs to multiply out" : encoding.caveat());
        } catch (TooLargeException e) {
            return new Encoded(encoding.label(), null, null, String.valueOf(e.getMessage()));
        }
    }

    private static List<Group> groupsOf(Instance instance) {
        List<Row> rows = instance.program().rows();
        return IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(r -> rows.get(r).group(), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new Group(
                        group.getKey(),
                        group.getValue().size(),
                        (int) group.getValue().stream()
                                .filter(r -> rows.get(r).slack() == Row.Slack.NONE)
                                .count(),
                        group.getValue().stream()
                                .limit(EXAMPLE_ROWS)
                                .map(r -> instance.rowLabel(r).name())
                                .toList()))
                .toList();
    }

    private static Map<String, Object> fields(ColumnReading column) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("column", column.column());
        fields.put("heading", column.heading());
        fields.put("role", column.role());
        fields.put("reason", column.reason());
        return fields;
    }

    private static Map<String, Object> fields(Group group) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", group.name());
        fields.put("rows", group.rows());
        fields.put("equalities", group.equalities());
        fields.put("first_rows", group.examples());
        return fields;
    }

    private static Map<String, @Nullable Object> fields(Encoded encoded) {
        QuboSize size = encoded.size();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("encoding", encoded.encoding());
        fields.put("qubits", encoded.qubits());
        fields.put("couplings", size == null ? null : size.couplings());
        fields.put("smallest_coefficient", size == null ? null : size.smallest());
        fields.put("largest_coefficient", size == null ? null : size.largest());
        fields.put("note", encoded.note());
        return fields;
    }

    private static String rounded(double size) {
        BigDecimal digits = new BigDecimal(size, new MathContext(4));
        return size == 0 || (size >= 1e-4 && size < 1e7) ? Decimals.print(digits) : format("%.3e", size);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
