package io.qgrid.qubo;

import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * {@code energy(z) = constant + bias . z + couplings + sum of terms}, in the units of the user's objective. The first
 * three are the objective, as something to minimise. The terms are the penalties, which stay in factored form. The
 * decision bits come first, then each row's slack bits.
 */
public final class Qubo {
    private final BinaryProgram program;
    private final int variables;
    private final List<EncodedRow> rows;
    private final List<Term> terms;

    /** The slack bits of each encoded row start where those of the one before end. */
    public Qubo(BinaryProgram program, List<EncodedRow> rows) {
        this.program = program;
        this.rows = List.copyOf(rows);
        variables = program.decisions()
                + rows.stream().mapToInt(EncodedRow::slackBits).sum();
        terms = rows.stream().flatMap(row -> row.terms().stream()).toList();
    }

    /** The objective alone, for solvers that handle the rows themselves. */
    public static Qubo unpenalised(BinaryProgram program) {
        return new Qubo(program, List.of());
    }

    public BinaryProgram program() {
        return program;
    }

    public int variables() {
        return variables;
    }

    public List<EncodedRow> rows() {
        return rows;
    }

    public List<Term> terms() {
        return terms;
    }

    /** What the objective's linear part adds to the energy when a variable is set; 0 for a slack bit. */
    public BigDecimal bias(int variable) {
        Objective objective = program.objective();
        return variable < program.decisions() ? objective.unscale(-objective.linear()[variable]) : BigDecimal.ZERO;
    }

    /** The pairs of decision bits that the objective couples. */
    public Products products() {
        return program.objective().products();
    }

    /** What the objective adds to the energy when both bits of pair k of {@link #products} are set. */
    public BigDecimal coupling(int k) {
        return program.objective().unscale(-products().coefficients()[k]);
    }

    public BigDecimal energy(long[] state) {
        BigDecimal energy = program.objective().energy(program.value(state));
        for (Term term : terms) {
            energy = energy.add(term.penalty(term.residual(state)));
        }
        return energy;
    }

    /** The state of least energy that has the decision bits of the given one. */
    public long[] withBestSlack(long[] decisions) {
        long[] state = Arrays.copyOf(decisions, Bits.zeros(variables).length);
        for (EncodedRow encoded : rows) {
            encoded.setSlack(encoded.row().load(state), state);
        }
        return state;
    }
}
