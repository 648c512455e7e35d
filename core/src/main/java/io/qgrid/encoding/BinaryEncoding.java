package io.qgrid.encoding;

import io.qgrid.penalty.Lambdas;
import io.qgrid.program.Row;
import io.qgrid.qubo.BinarySlack;
import io.qgrid.qubo.EncodedRow;
import java.math.BigDecimal;

/** The paper's encoding (equations 13 and 21-22). */
record BinaryEncoding() implements Encoding {
    @Override
    public String label() {
        return "binary";
    }

    @Override
    public EncodedRow encode(Row row, int first, Lambdas lambdas, BigDecimal largest) {
        return new BinarySlack(row, first, lambdas.of(row));
    }
}
