package io.qgrid.encoding;

import io.qgrid.instance.Constraint;
import java.math.BigDecimal;
import java.util.List;

/**
 * A constraint as penalty terms. Its slack bits occur in no other constraint, so given the decision bits their best
 * values follow from the load alone.
 */
public sealed interface EncodedConstraint permits BinarySlack, OneHotSlack, NoSlack {
    Constraint constraint();

    /** The first slack variable; they are consecutive. */
    int first();

    int slackBits();

    List<Term> terms();

    /** The least sum of the terms over all values of the slack bits. Convex in the load, except for one-hot slack. */
    BigDecimal leastPenalty(long load);

    /** Gives the slack bits values that attain {@link #leastPenalty}. */
    void setSlack(long load, long[] state);
}
