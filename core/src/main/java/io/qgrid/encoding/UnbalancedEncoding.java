package io.qgrid.encoding;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.program.Row;
import io.qgrid.qubo.BinarySlack;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.NoSlack;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * No slack: {@code -l1*h + l2*h^2} for each side of an inequality, where h is the room that the load leaves on that side
 * (Montañez-Barrera et al., arXiv:2211.13914). l1 and l2 hold as given at lambda = C, and scale with lambda. Equalities
 * are squared, and at-most-one rows are pairwise.
 */
record UnbalancedEncoding(BigDecimal l1, BigDecimal l2) implements Encoding {
    static final UnbalancedEncoding USUAL = new UnbalancedEncoding(new BigDecimal("0.96"), new BigDecimal("0.0371"));

    @Override
    public Encoding with(String parameters) {
        Map<String, BigDecimal> values = new HashMap<>(Map.of("l1", USUAL.l1, "l2", USUAL.l2));
        for (String parameter : parameters.split(",", -1)) {
            String[] pair = parameter.split("=", 2);
            String name = Names.find("parameter of unbalanced", pair[0], List.of("l1", "l2"));
            values.put(name, InputException.at(name, () -> Penalty.parseMultiplier(pair.length > 1 ? pair[1] : "")));
        }
        return new UnbalancedEncoding(
                Objects.requireNonNull(values.get("l1")), Objects.requireNonNull(values.get("l2")));
    }

    @Override
    public String label() {
        return equals(USUAL) ? "unbalanced" : "unbalanced:l1=" + Decimals.print(l1) + ",l2=" + Decimals.print(l2);
    }

    @Override
    public String caveat() {
        return "unbalanced is inexact: its ground state may be infeasible, or feasible and not optimal";
    }

    @Override
    public EncodedRow encode(Row row, int first, Lambdas lambdas, BigDecimal largest) {
        BigDecimal lambda = lambdas.of(row);
        if (row.slack() == Row.Slack.NONE) {
            return new BinarySlack(row, first, lambda);
        }
        if (row.atMostOne()) {
            return NoSlack.pairwise(row, first, lambda);
        }
        BigDecimal strength = largest.signum() == 0 ? BigDecimal.ONE : lambda.divide(largest, MathContext.DECIMAL64);
        // With e = -h, -l1*h + l2*h^2 = l2*e^2 + l1*e.
        return NoSlack.onEachSide(row, first, l2.multiply(strength), l1.multiply(strength));
    }
}
