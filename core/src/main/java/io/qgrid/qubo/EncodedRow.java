package io.qgrid.qubo;

import io.qgrid.program.Row;
import java.math.BigDecimal;
import java.util.List;

/**
 * A row as penalty terms. Its slack bits occur in no other row, so given the decision bits their best values follow
 * from the load alone.
 */
public sealed interface EncodedRow permits BinarySlack, OneHotSlack, NoSlack {
    Row row();

    /** The first slack variable; they are consecutive. */
    int first();

    int slackBits();

    List<Term> terms();

    /** The least sum of the terms over all values of the slack bits. Convex in the load, except for one-hot slack. */
    BigDecimal leastPenalty(long load);

    /** Gives the slack bits values that attain {@link #leastPenalty}. */
    void setSlack(long load, long[] state);
}
