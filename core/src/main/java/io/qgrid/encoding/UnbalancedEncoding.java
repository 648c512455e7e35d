package io.qgrid.encoding;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.instance.Constraint;
import io.qgrid.instance.Instance;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * No slack: {@code -l1*h + l2*h^2} with {@code h = W - load} (Montañez-Barrera et al., arXiv:2211.13914), and pairwise
 * at-most-one. l1 and l2 hold as given at lambda = R*, and scale with lambda.
 */
record UnbalancedEncoding(BigDecimal l1, BigDecimal l2) implements Encoding {
    static final UnbalancedEncoding USUAL = new UnbalancedEncoding(new BigDecimal("0.96"), new BigDecimal("0.0371"));

    /** Reads parameters written as {@code l1=0.1,l2=0.5}. */
    static UnbalancedEncoding with(String parameters) {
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
    public EncodedConstraint encode(Instance instance, Constraint constraint, int first, Lambdas lambdas) {
        if (constraint.kind() == Constraint.Kind.ASSIGNMENT) {
            return NoSlack.pairwise(constraint, first, lambdas.assignment());
        }
        BigDecimal maxRevenue = instance.maxRevenue();
        BigDecimal strength = maxRevenue.signum() == 0
                ? BigDecimal.ONE
                : lambdas.capacity().divide(maxRevenue, MathContext.DECIMAL64);
        // h = -d, so -l1*h + l2*h^2 = l2*d^2 + l1*d.
        return NoSlack.of(constraint, first, l2.multiply(strength), l1.multiply(strength));
    }
}
