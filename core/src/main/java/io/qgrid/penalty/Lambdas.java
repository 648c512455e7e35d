package io.qgrid.penalty;

import java.math.BigDecimal;

/**
 * The two penalty weights, in the user's revenue units.
 *
 * @param capacity lambda 1
 * @param assignment lambda 2: MUKP's at-most-one rule, and the exactly-one rule of one-hot slack
 */
public record Lambdas(BigDecimal capacity, BigDecimal assignment) {
    public Lambdas times(BigDecimal factor) {
        return new Lambdas(capacity.multiply(factor), assignment.multiply(factor));
    }
}
