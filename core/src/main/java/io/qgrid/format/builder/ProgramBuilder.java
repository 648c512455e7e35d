package io.qgrid.format.builder;

import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects a model from a reader, in any order, and builds it once. Repeated entries add up, and variables keep the
 * order in which they are first named. The methods that collect leave it to the reader to add the line to a refusal.
 */
public final class ProgramBuilder {
    private static final int MAX_NAME_LENGTH = 560;

    /** How CPLEX and Gurobi name the continuous variable with which they write a range as an equality. */
    private static final Pattern RANGE_VARIABLE = Pattern.compile("(MPS_)?Rg.+");

    private final ReaderInput input;
    private final Map<String, Column> byName = new HashMap<>();
    private final List<Column> columns = new ArrayList<>();
    private final List<Inequality> rows = new ArrayList<>();
    private final ObjectiveBuilder objective = new ObjectiveBuilder();

    /** Non-zeros in halves: a product counts half, since a symmetric matrix lists it twice. */
    private long halves;

    public ProgramBuilder(ReaderInput input) {
        this.input = input;
    }

    /** Refuses a size that a header claims, before anything is allocated for it. */
    public static void checkSize(double variables, double rows, double nonZeros) {
        if (Math.max(variables, rows) > GeneralProgram.MAX_VARIABLES || nonZeros > GeneralProgram.MAX_NON_ZEROS) {
            throw new InputException("the model is larger than the limit of " + GeneralProgram.MAX_VARIABLES
                    + " variables, as many constraints, and " + GeneralProgram.MAX_NON_ZEROS + " non-zeros");
        }
    }

    /** The variable of that name, which is added if it is new. */
    public Column column(String name, int line) {
        Column column = byName.get(name);
        if (column == null) {
            checkSize(columns.size() + 1, 0, 0);
            column = new Column(checked(name), line, columns.size());
            byName.put(name, column);
            columns.add(column);
        }
        return column;
    }

    public Column binary(String name, int line) {
        Column column = column(name, line);
        column.makeBinary();
        return column;
    }

    public @Nullable Column find(String name) {
        return byName.get(name);
    }

    /** A row without a name is called R and its number. */
    public Inequality row(@Nullable String name, int line) {
        checkSize(0, rows.size() + 1, 0);
        Inequality row = new Inequality(name == null ? "R" + (rows.size() + 1) : checked(name), line);
        rows.add(row);
        return row;
    }

    public void add(Inequality row, Column column, BigDecimal coefficient) {
        if (coefficient.signum() != 0) {
            count(2);
            row.terms.add(column.index, coefficient);
            column.rows++;
        }
    }

    public void addConstant(BigDecimal constant) {
        objective.addConstant(constant);
    }

    public void addLinear(Column column, BigDecimal coefficient) {
        objective.addLinear(column, coefficient);
    }

    public void addProduct(Column first, Column second, BigDecimal coefficient) {
        if (coefficient.signum() != 0) {
            count(1);
            objective.addProduct(first, second, coefficient);
        }
    }

    /** For a file with one instance and no stated optimum. */
    public List<Instance> build(Sense sense) {
        return List.of(build(input.name(), sense, null));
    }

    public Instance build(String name, Sense sense, @Nullable BigDecimal statedOptimum) {
        List<Column> integers = numberIntegers();
        rows.forEach(this::removeContinuous);
        Scaling scaling = new Scaling();
        integers.forEach(column -> roundBounds(column, scaling));
        rows.removeIf(row -> row.low == null && row.high == null);
        List<Variable> variables = new BoundPropagation(integers, rows).variables();
        Polynomial polynomial = objective.build(columns, variables, scaling);
        List<String> groups = RowGroups.of(rows, variables, input);
        List<Constraint> constraints = new ArrayList<>();
        for (int r = 0; r < rows.size(); r++) {
            constraints.add(scaling.constraint(rows.get(r), groups.get(r), variables));
        }
        scaling.note().ifPresent(input::note);
        return new GeneralProgram(
                new GeneralProgram.Definition(name, sense, variables, polynomial, constraints, statedOptimum));
    }

    /** Refuses a continuous variable that is neither fixed nor a row's range. */
    private List<Column> numberIntegers() {
        List<Column> integers = new ArrayList<>();
        for (Column column : columns) {
            int order = column.low == null || column.high == null ? -1 : column.low.compareTo(column.high);
            boolean range = order < 0
                    && column.rows == 1
                    && !column.inObjective
                    && !column.integer
                    && RANGE_VARIABLE.matcher(column.name).matches();
            if (column.integer) {
                column.variable = integers.size();
                integers.add(column);
            } else if (order != 0 && !range) {
                throw column.refusal(
                        "is continuous, and qgrid takes only binary and integer variables; declare it as one, or fix its value");
            }
        }
        return integers;
    }

    /** Afterwards the row's terms are over the program's variables. */
    private void removeContinuous(Inequality row) {
        if (row.low != null && row.high != null && row.low.compareTo(row.high) > 0) {
            throw new InputException(row.place() + " has a lower bound above its upper bound");
        }
        Terms sums = row.terms.summed();
        row.terms = new Terms();
        for (int k = 0; k < sums.size(); k++) {
            Column column = columns.get(sums.variable(k));
            BigDecimal coefficient = sums.coefficient(k);
            if (column.integer) {
                row.terms.add(column.variable, coefficient);
            } else {
                BigDecimal atLow = column.low == null ? null : column.low.multiply(coefficient);
                BigDecimal atHigh = column.high == null ? null : column.high.multiply(coefficient);
                boolean rising = coefficient.signum() > 0;
                row.absorb(rising ? atLow : atHigh, rising ? atHigh : atLow);
            }
        }
    }

    /** Bounds that leave no value make the model infeasible, which is a finding. So the upper one becomes a row. */
    private void roundBounds(Column column, Scaling scaling) {
        BigDecimal low = scaling.wholeBound(column, column.low, RoundingMode.CEILING);
        BigDecimal high = scaling.wholeBound(column, column.high, RoundingMode.FLOOR);
        if (column.binary) {
            low = low == null ? BigDecimal.ZERO : low.max(BigDecimal.ZERO);
            high = high == null ? BigDecimal.ONE : high.min(BigDecimal.ONE);
        }
        if (low != null && high != null && low.compareTo(high) > 0) {
            row(column.name, column.line).inGroup("bounds").atMost(high).terms.add(column.variable, BigDecimal.ONE);
            input.note(
                    "a variable's bounds leave it no whole value, so they became a row of the group 'bounds' that cannot hold");
            high = low.add(BigDecimal.ONE);
        }
        column.low = low;
        column.high = high;
    }

    private void count(int more) {
        halves += more;
        checkSize(0, 0, halves / 2.0);
    }

    private static String checked(String name) {
        if (name.length() > MAX_NAME_LENGTH) {
            throw new InputException("the name " + InputException.quote(name) + " is longer than the limit of "
                    + MAX_NAME_LENGTH + " characters");
        }
        return name;
    }
}
