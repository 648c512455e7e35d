package io.qgrid.export;

import io.qgrid.input.Decimals;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.QuboMatrix;
import io.qgrid.qubo.QuboSize;
import io.qgrid.qubo.TooLargeException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;

/** Writes a QUBO as dimod's coordinate list: a line {@code i j Q_ij} for i up to j, in exact decimals. */
public final class CooWriter {
    /** Bounds the time and the size of the file. */
    private static final long MAX_PRODUCTS = 500_000_000;

    private CooWriter() {}

    /** Refuses a QUBO that is too large to multiply out. */
    private static void check(Qubo qubo) {
        double products = QuboSize.pairs(qubo);
        if (products > MAX_PRODUCTS) {
            throw new TooLargeException(
                    "multiplying out this QUBO of " + qubo.variables() + " variables takes more than the limit of "
                            + MAX_PRODUCTS + " products; export the LP file instead");
        }
    }

    /** The format has no place for the constant, so it stands in a comment. */
    public static void write(Qubo qubo, Appendable out) throws IOException {
        check(qubo);
        QuboMatrix matrix = new QuboMatrix(qubo);
        out.append("# vartype=BINARY\n");
        out.append("# offset=" + Decimals.print(matrix.constant()) + "\n");
        out.append("# decisions=" + qubo.program().decisions() + "\n");
        for (int i = 0; i < qubo.variables(); i++) {
            // Also where it is 0, or a reader would not learn of the variable.
            out.append(i + " " + i + " " + Decimals.print(matrix.diagonal(i)) + "\n");
            for (Map.Entry<Integer, BigDecimal> coupling : matrix.couplings(i).entrySet()) {
                out.append(i + " " + coupling.getKey() + " " + Decimals.print(coupling.getValue()) + "\n");
            }
        }
    }
}
