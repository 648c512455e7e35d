package io.qgrid.encoding;

import io.qgrid.instance.Amounts;
import io.qgrid.instance.Bits;
import io.qgrid.instance.Instance;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * {@code energy(z) = -revenue(z) + sum of terms}, in the user's revenue units and kept in factored form. The decision
 * bits come first, then each constraint's slack bits.
 */
public final class Qubo {
    private final Instance instance;
    private final int variables;
    private final List<EncodedConstraint> constraints;
    private final List<Term> terms;

    Qubo(Instance instance, int variables, List<EncodedConstraint> constraints) {
        this.instance = instance;
        this.variables = variables;
        this.constraints = List.copyOf(constraints);
        this.terms = constraints.stream().flatMap(c -> c.terms().stream()).toList();
    }

    /** The objective alone, for solvers that handle the constraints themselves. */
    public static Qubo unpenalised(Instance instance) {
        return new Qubo(instance, instance.decisions(), List.of());
    }

    public Instance instance() {
        return instance;
    }

    public int variables() {
        return variables;
    }

    public List<EncodedConstraint> constraints() {
        return constraints;
    }

    public List<Term> terms() {
        return terms;
    }

    /** A variable's revenue in the user's units; 0 for a slack bit. */
    public BigDecimal revenue(int variable) {
        Amounts revenues = instance.revenues();
        return variable < revenues.size() ? revenues.unscale(revenues.scaled()[variable]) : BigDecimal.ZERO;
    }

    public BigDecimal energy(long[] state) {
        BigDecimal energy = instance.revenues().unscale(-instance.revenue(state));
        for (Term term : terms) {
            energy = energy.add(term.penalty(term.residual(state)));
        }
        return energy;
    }

    /** The state of least energy that has the decision bits of the given one. */
    public long[] withBestSlack(long[] decisions) {
        long[] state = Arrays.copyOf(decisions, Bits.zeros(variables).length);
        for (EncodedConstraint encoded : constraints) {
            encoded.setSlack(encoded.constraint().load(state), state);
        }
        return state;
    }
}
