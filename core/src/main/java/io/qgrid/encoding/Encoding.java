package io.qgrid.encoding;

import io.qgrid.input.InputException;
import io.qgrid.penalty.Lambdas;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.Qubo;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A way to turn rows into penalties. */
public interface Encoding {
    /** The name that {@link Encodings#named} reads back, parameters included. */
    String label();

    /** Encodes one row, whose slack bits start at variable {@code first}. {@code largest} is the objective's C. */
    EncodedRow encode(Row row, int first, Lambdas lambdas, BigDecimal largest);

    /** Why no penalty is sure to make the ground state optimal; empty where a large enough one is. */
    default String caveat() {
        return "";
    }

    /** The groups whose penalties occur in a program's QUBO. */
    default List<String> groups(BinaryProgram program) {
        return program.groups();
    }

    /** This encoding with parameters, written as {@code a=1,b=2}. */
    default Encoding with(String parameters) {
        throw new InputException("the " + label() + " encoding has no parameters");
    }

    default Qubo qubo(BinaryProgram program, Lambdas lambdas) {
        BigDecimal largest = program.objective().largestCoefficient();
        List<EncodedRow> encoded = new ArrayList<>();
        int variables = program.decisions();
        for (Row row : program.rows()) {
            EncodedRow next = encode(row, variables, lambdas, largest);
            encoded.add(next);
            variables += next.slackBits();
        }
        return new Qubo(program, encoded);
    }
}
