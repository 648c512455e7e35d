package io.qgrid.encoding;

import io.qgrid.instance.Constraint;
import io.qgrid.instance.Instance;
import io.qgrid.penalty.Lambdas;

/** A slack bit for each load that a capacity allows, and MUKP's bit per item. */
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
    public boolean usesAssignmentPenalty(Instance instance) {
        return true;
    }

    @Override
    public EncodedConstraint encode(Instance instance, Constraint constraint, int first, Lambdas lambdas) {
        if (constraint.kind() == Constraint.Kind.ASSIGNMENT) {
            return new BinarySlack(constraint, first, lambdas.assignment());
        }
        if (first + constraint.bound() >= MAX_VARIABLES) {
            throw new TooLargeException("one-hot needs a bit for each unit of capacity, which here is more than the"
                    + " limit of " + MAX_VARIABLES + " variables; use the binary encoding");
        }
        return new OneHotSlack(constraint, first, lambdas);
    }
}
