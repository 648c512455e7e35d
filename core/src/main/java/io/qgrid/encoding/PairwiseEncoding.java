package io.qgrid.encoding;

import io.qgrid.penalty.Lambdas;
import io.qgrid.program.Row;
import io.qgrid.qubo.BinarySlack;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.NoSlack;
import java.math.BigDecimal;

/** Pair products for at-most-one rows, which then need no slack, and binary slack for the others. */
record PairwiseEncoding() implements Encoding {
    @Override
    public String label() {
        return "pairwise";
    }

    @Override
    public EncodedRow encode(Row row, int first, Lambdas lambdas, BigDecimal largest) {
        return row.atMostOne()
                ? NoSlack.pairwise(row, first, lambdas.of(row))
                : new BinarySlack(row, first, lambdas.of(row));
    }
}
