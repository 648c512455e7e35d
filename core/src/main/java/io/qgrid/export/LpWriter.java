package io.qgrid.export;

import io.qgrid.input.Decimals;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Row;
import io.qgrid.program.Sense;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.function.IntFunction;
import java.util.function.LongFunction;

/**
 * Writes an instance's binary program in the CPLEX LP format. Decision bit j is {@code xj}. Rows are in scaled whole
 * numbers, so that no solver's rounding decides what fits; the objective is in the user's units and sense.
 */
public final class LpWriter {
    /** Keeps lines within the 255 characters that the strictest readers take. */
    private static final int TERMS_PER_LINE = 6;

    private LpWriter() {}

    public static void write(Instance instance, Appendable out) throws IOException {
        BinaryProgram program = instance.program();
        boolean isKnapsack = instance instanceof Knapsack;
        out.append(program.objective().sense() == Sense.MAX ? "Maximize" : "Minimize")
                .append(isKnapsack ? "\n revenue:" : "\n objective:");
        write(program.objective(), out);
        out.append("\nSubject To\n");
        for (int c = 0; c < program.rows().size(); c++) {
            Row row = program.rows().get(c);
            write(row, isKnapsack ? knapsackRowName(c, instance.constraints()) : rowName(row, c), out);
        }
        out.append("Binary");
        for (int j = 0; j < program.decisions(); j++) {
            out.append((j % TERMS_PER_LINE == 0 ? "\n x" : " x") + j);
        }
        out.append("\nEnd\n");
    }

    private static void write(Objective objective, Appendable out) throws IOException {
        LongFunction<BigDecimal> users =
                scaled -> objective.unscale(objective.sense().sign() * scaled);
        // Every variable is named here, since readers number them as they meet them.
        sum(out, objective.linear().length, j -> users.apply(objective.linear()[j]), j -> "x" + j);
        if (objective.constant() != 0) {
            BigDecimal constant = users.apply(objective.constant());
            out.append(constant.signum() < 0 ? "\n  - " : "\n  + ").append(Decimals.print(constant.abs()));
        }
        Products products = objective.products();
        if (products.size() > 0) {
            out.append("\n  + [");
            sum(
                    out,
                    products.size(),
                    k -> users.apply(2 * products.coefficients()[k]),
                    k -> "x" + products.first()[k] + " * x" + products.second()[k]);
            out.append(" ] / 2");
        }
    }

    /** Readers disagree about ranges, so a row with two sides is written twice. */
    private static void write(Row row, String name, Appendable out) throws IOException {
        if (row.slack() == Row.Slack.NONE) {
            write(row, name, " = " + row.high(), out);
        } else if (!row.hasLowSide()) {
            write(row, name, " <= " + row.high(), out);
        } else {
            write(row, name, " >= " + row.low(), out);
            if (row.high() < row.greatestLoad()) {
                write(row, name + "_2", " <= " + row.high(), out);
            }
        }
    }

    private static void write(Row row, String name, String bound, Appendable out) throws IOException {
        out.append(" " + name + ":");
        sum(out, row.variables().length, k -> BigDecimal.valueOf(row.coefficients()[k]), k -> "x" + row.variables()[k]);
        out.append(bound + "\n");
    }

    private static String knapsackRowName(int row, int capacities) {
        return row < capacities ? "capacity" + (row + 1) : "item" + (row + 1 - capacities);
    }

    /** The group's name with an index, so that the group is found again when the file is read. */
    private static String rowName(Row row, int index) {
        return row.group().replaceAll("\\W", "_").replaceFirst("^(?=\\d)", "_") + "_" + (index + 1);
    }

    private static void sum(
            Appendable out, int count, IntFunction<BigDecimal> coefficient, IntFunction<String> variable)
            throws IOException {
        if (count == 0) {
            out.append(" 0 x0");
        }
        for (int k = 0; k < count; k++) {
            BigDecimal value = coefficient.apply(k);
            String sign = value.signum() < 0 ? " -" : k == 0 ? "" : " +";
            out.append((k > 0 && k % TERMS_PER_LINE == 0 ? "\n " : "") + sign + " " + Decimals.print(value.abs()) + " "
                    + variable.apply(k));
        }
    }
}
