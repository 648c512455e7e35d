package io.qgrid.problem.general;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.problem.Fingerprint;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryExpansion;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's own model. An integer becomes several decision bits, and the bits are in the order of the variables. */
public final class GeneralProgram implements Instance {
    public static final String VARIANT = "program";

    /** The most variables, and the most constraints. */
    public static final int MAX_VARIABLES = 1_000_000;

    /** The most non-zero coefficients in the constraints and the objective's products together. */
    public static final int MAX_NON_ZEROS = 4_000_000;

    /** A model's numbers and names. {@code objective} has the user's own sign, whatever the sense. */
    public record Definition(
            String name,
            Sense sense,
            List<Variable> variables,
            Polynomial objective,
            List<Constraint> constraints,
            @Nullable BigDecimal statedOptimum) {}

    private final Definition data;
    private final BitLayout layout;
    private final BinaryProgram program;
    private final List<Constraint> breakable = new ArrayList<>();
    private final String id;

    /** Throws InputException where the parts do not fit together, or pass a limit. */
    public GeneralProgram(Definition data) {
        this.data = data;
        if (Math.max(items(), constraints()) > MAX_VARIABLES || coefficients() - items() > MAX_NON_ZEROS) {
            throw new InputException("the model is larger than the limit of " + MAX_VARIABLES
                    + " variables, as many constraints, and " + MAX_NON_ZEROS + " non-zeros");
        }
        layout = new BitLayout(data.variables());
        ProgramCompiler compiler = new ProgramCompiler(layout);
        List<Row> rows = new ArrayList<>();
        for (Constraint constraint : data.constraints()) {
            compiler.row(constraint).ifPresent(row -> {
                rows.add(row);
                breakable.add(constraint);
            });
        }
        program = new BinaryProgram(compiler.objective(data.objective(), data.sense()), rows);
        id = fingerprint().id('i');
    }

    public Definition data() {
        return data;
    }

    public BitLayout layout() {
        return layout;
    }

    /** The constraint behind each row of the program. One that no choice can break has no row. */
    public List<Constraint> breakable() {
        return Collections.unmodifiableList(breakable);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String name() {
        return data.name();
    }

    @Override
    public String variant() {
        return VARIANT;
    }

    /** The number of variables. */
    @Override
    public int items() {
        return data.variables().size();
    }

    @Override
    public int constraints() {
        return data.constraints().size();
    }

    @Override
    public long coefficients() {
        return (long) items()
                + data.objective().products().length
                + data.constraints().stream()
                        .mapToLong(constraint -> constraint.variables().length)
                        .sum();
    }

    @Override
    public @Nullable BigDecimal statedOptimum() {
        return data.statedOptimum();
    }

    @Override
    public Stream<String> labelsOutsideId() {
        return Stream.concat(
                data.variables().stream().map(Variable::name),
                data.constraints().stream().map(Constraint::name));
    }

    @Override
    public BinaryProgram program() {
        return program;
    }

    @Override
    public Stream<VariableBits> variables() {
        return IntStream.range(0, items()).mapToObj(v -> {
            Variable variable = data.variables().get(v);
            return new VariableBits(
                    variable.name(),
                    variable.low(),
                    layout.firstBit(v),
                    BinaryExpansion.worths(variable.high() - variable.low()));
        });
    }

    @Override
    public RowLabel rowLabel(int row) {
        Constraint constraint = breakable.get(row);
        return new RowLabel(constraint.name(), constraint.group(), constraint.scale());
    }

    /** The variables that are not 0: a binary one by its name, and an integer as {@code name=value}. */
    @Override
    public String chosen(long[] state) {
        StringJoiner chosen = new StringJoiner(", ", "{", "}");
        for (int v = 0; v < items(); v++) {
            Variable variable = data.variables().get(v);
            long value = layout.valueOf(v, state);
            if (value != 0) {
                chosen.add(variable.isBinary() ? variable.name() : variable.name() + "=" + value);
            }
        }
        return chosen.toString();
    }

    @Override
    public List<String> violations(long[] state) {
        List<String> violations = new ArrayList<>();
        for (int r = 0; r < breakable.size(); r++) {
            Row row = program.rows().get(r);
            long violation = row.violation(row.load(state));
            if (violation > 0) {
                Constraint constraint = breakable.get(r);
                violations.add("breaks '" + constraint.name() + "' by "
                        + Decimals.print(BigDecimal.valueOf(violation, constraint.scale()))
                        + (constraint.scale() == 0 ? "" : ", which is " + violation + " in whole numbers"));
            }
        }
        return violations;
    }

    @Override
    public GeneralProgram renamed(String name) {
        return new GeneralProgram(new Definition(
                name, data.sense(), data.variables(), data.objective(), data.constraints(), data.statedOptimum()));
    }

    @Override
    public String toString() {
        return name();
    }

    /** The groups are part of it, since they decide which penalty a row gets. */
    private Fingerprint fingerprint() {
        Polynomial objective = data.objective();
        Fingerprint content =
                new Fingerprint().add(name()).add(VARIANT).add(data.sense().label());
        content.add(data.variables().stream()
                .flatMapToLong(variable -> LongStream.of(variable.low(), variable.high()))
                .toArray());
        content.add(objective.scale(), objective.constant()).add(objective.linear());
        content.add(longs(objective.first())).add(longs(objective.second())).add(objective.products());
        for (Constraint constraint : data.constraints()) {
            content.add(constraint.group()).add(longs(constraint.variables())).add(constraint.coefficients());
            content.add(
                    constraint.scale(),
                    Objects.requireNonNullElse(constraint.low(), Long.MIN_VALUE),
                    Objects.requireNonNullElse(constraint.high(), Long.MAX_VALUE));
        }
        return content;
    }

    private static long[] longs(int[] numbers) {
        return Arrays.stream(numbers).asLongStream().toArray();
    }
}
