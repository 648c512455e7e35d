package io.qgrid.encoding;

import io.qgrid.instance.Constraint;
import io.qgrid.instance.Instance;
import io.qgrid.penalty.Lambdas;

/** Binary slack for capacities, and pair products in place of MUKP's bit per item. */
record PairwiseEncoding() implements Encoding {
    @Override
    public String label() {
        return "pairwise";
    }

    @Override
    public EncodedConstraint encode(Instance instance, Constraint constraint, int first, Lambdas lambdas) {
        return constraint.kind() == Constraint.Kind.CAPACITY
                ? new BinarySlack(constraint, first, lambdas.capacity())
                : NoSlack.pairwise(constraint, first, lambdas.assignment());
    }
}
