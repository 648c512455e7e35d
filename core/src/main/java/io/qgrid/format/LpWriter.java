package io.qgrid.format;

import io.qgrid.input.Decimals;
import io.qgrid.instance.Amounts;
import io.qgrid.instance.Constraint;
import io.qgrid.instance.Instance;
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
        Amounts revenues = instance.revenues();
        out.append("Maximize\n revenue:");
        // Every variable is named here, since readers number them as they meet them.
        sum(out, revenues.size(), j -> Decimals.print(revenues.unscale(revenues.scaled()[j])) + " x" + j);
        out.append("\nSubject To\n");
        for (int c = 0; c < instance.constraints().size(); c++) {
            Constraint row = instance.constraints().get(c);
            boolean isCapacity = row.kind() == Constraint.Kind.CAPACITY;
            out.append(isCapacity ? " capacity" + (c + 1) + ":" : " item" + (c + 1 - instance.capacities()) + ":");
            sum(out, row.variables().length, k -> row.weights()[k] + " x" + row.variables()[k]);
            out.append(" <= " + row.bound() + "\n");
        }
        out.append("Binary");
        for (int j = 0; j < instance.decisions(); j++) {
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
