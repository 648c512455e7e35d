package io.qgrid.export;

import io.qgrid.input.Decimals;
import io.qgrid.problem.Instance;
import io.qgrid.program.Objective;
import io.qgrid.program.Row;
import java.io.IOException;
import java.util.function.IntFunction;

/**
 * Writes an instance's integer program in the CPLEX LP format. Decision bit j is {@code xj}. Rows are in scaled whole
 * numbers, so that no solver's rounding decides what fits; the objective is in the user's units.
 */
public final class LpWriter {
    /** Keeps lines within the 255 characters that the strictest readers take. */
    private static final int TERMS_PER_LINE = 6;

    private LpWriter() {}

    public static void write(Instance instance, Appendable out) throws IOException {
        Objective revenues = instance.program().objective();
        out.append("Maximize\n revenue:");
        // Every variable is named here, since readers number them as they meet them.
        sum(out, revenues.linear().length, j -> Decimals.print(revenues.unscale(revenues.linear()[j])) + " x" + j);
        out.append("\nSubject To\n");
        for (int c = 0; c < instance.program().rows().size(); c++) {
            Row row = instance.program().rows().get(c);
            boolean isCapacity = c < instance.constraints();
            out.append(isCapacity ? " capacity" + (c + 1) + ":" : " item" + (c + 1 - instance.constraints()) + ":");
            sum(out, row.variables().length, k -> row.coefficients()[k] + " x" + row.variables()[k]);
            out.append(" <= " + row.high() + "\n");
        }
        out.append("Binary");
        for (int j = 0; j < instance.program().decisions(); j++) {
            out.append((j % TERMS_PER_LINE == 0 ? "\n x" : " x") + j);
        }
        out.append("\nEnd\n");
    }

    private static void sum(Appendable out, int count, IntFunction<String> term) throws IOException {
        out.append(" " + (count == 0 ? "0 x0" : term.apply(0)));
        for (int k = 1; k < count; k++) {
            out.append((k % TERMS_PER_LINE == 0 ? "\n  + " : " + ") + term.apply(k));
        }
    }
}
