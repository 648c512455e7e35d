package io.qgrid.encoding;

import io.qgrid.penalty.Lambdas;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import io.qgrid.qubo.BinarySlack;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.OneHotSlack;
import io.qgrid.qubo.TooLargeException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** A slack bit for each load that a row allows. An at-most-one row has a single slack bit, and an equality none. */
record OneHotEncoding() implements Encoding {
    private static final int MAX_VARIABLES = 1_000_000;

    @Override
    public String label() {
        return "one-hot";
    }

    @Override
    public String caveat() {
        return "one-hot is inexact: two slack bits can hide an overload, so its ground state may be infeasible";
    }

    @Override
    public List<String> groups(BinaryProgram program) {
        return Stream.concat(program.groups().stream(), Stream.of(Lambdas.SECOND))
                .distinct()
                .toList();
    }

    @Override
    public EncodedRow encode(Row row, int first, Lambdas lambdas, BigDecimal largest) {
        if (row.atMostOne() || row.slack() == Row.Slack.NONE) {
            return new BinarySlack(row, first, lambdas.of(row));
        }
        if (first + row.high() - row.low() >= MAX_VARIABLES) {
            throw new TooLargeException("one-hot needs a bit for each unit of capacity, which here is more than the"
                    + " limit of " + MAX_VARIABLES + " variables; use the binary encoding");
        }
        return new OneHotSlack(row, first, lambdas.of(row), lambdas.of(Lambdas.SECOND));
    }
}
