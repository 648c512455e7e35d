package io.qgrid.classical.cpsat;

import io.qgrid.classical.rational.Fraction;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Row;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The ground state at lambda = p/q as an integer program: maximise {@code q * revenue - p * sum of v_c^2}, where
 * {@code v_c >= load_c - bound_c}.
 */
public final class PenalisedModel {
    /** Up to this violation a square is written as its secants, which the linear relaxation sees exactly. */
    private static final int MAX_SECANTS = 256;

    /** Each secant is a row of some hundred bytes, on the heap and again in CP-SAT. */
    private static final long MAX_SECANTS_IN_ALL = 4_000_000;

    /** CP-SAT reports bounds as doubles. */
    private static final int MAX_OBJECTIVE_BITS = 52;

    private final BinaryProgram program;
    private final BigInteger p;
    private final BigInteger q;
    private final long total;

    /** A violation above this costs more than any choice can gain. */
    private final long worthwhile;

    /** {@code reference} is a scaled revenue that some feasible choice earns. */
    public PenalisedModel(BinaryProgram program, Fraction lambda, long reference) {
        this.program = program;
        p = lambda.numerator();
        q = lambda.denominator();
        total = Arrays.stream(program.objective().linear()).sum();
        BigInteger root =
                q.multiply(BigInteger.valueOf(total - reference)).divide(p).sqrt();
        worthwhile = root.min(BigInteger.valueOf(BinaryProgram.MAX_SUM)).longValueExact();
    }

    /** Whether its numbers are small enough to be exact, and its rows few enough to hold. */
    public boolean fits() {
        BigInteger span = q.multiply(BigInteger.valueOf(total));
        long secants = 0;
        for (Row constraint : program.rows()) {
            long most = maxViolation(constraint);
            span = span.add(p.multiply(BigInteger.valueOf(most).pow(2)));
            secants += most > MAX_SECANTS ? 0 : most;
        }
        return span.bitLength() <= MAX_OBJECTIVE_BITS && secants <= MAX_SECANTS_IN_ALL;
    }

    /** The search starts from a choice that earns the reference after its penalty. */
    public CpSatModel build(long[] start) {
        CpSatModel model = new CpSatModel(program, program.decisions(), q.longValueExact());
        for (int j = 0; j < program.decisions(); j++) {
            model.hint(j, Bits.get(start, j) ? 1 : 0);
        }
        for (Row constraint : program.rows()) {
            long most = maxViolation(constraint);
            int violation = model.variable(most);
            int square = model.variable(most * most);
            model.loadWithin(constraint, Long.MIN_VALUE, constraint.high())
                    .addVars(violation)
                    .addCoeffs(-1);
            model.reward(square, -p.longValueExact());
            if (most > MAX_SECANTS) {
                model.square(violation, square);
            } else {
                // square >= (2k + 1) v - k (k + 1), the line through v = k and v = k + 1.
                for (long k = 0; k < most; k++) {
                    model.within(Long.MIN_VALUE, k * (k + 1))
                            .addVars(violation)
                            .addCoeffs(2 * k + 1)
                            .addVars(square)
                            .addCoeffs(-1);
                }
            }
            long atStart = Math.max(0, constraint.load(start) - constraint.high());
            model.hint(violation, atStart);
            model.hint(square, atStart * atStart);
        }
        return model;
    }

    private long maxViolation(Row constraint) {
        return Math.min(
                worthwhile, Math.max(0, Arrays.stream(constraint.coefficients()).sum() - constraint.high()));
    }
}
