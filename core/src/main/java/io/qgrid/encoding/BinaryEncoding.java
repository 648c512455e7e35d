package io.qgrid.encoding;

import io.qgrid.instance.Constraint;
import io.qgrid.instance.Instance;
import io.qgrid.penalty.Lambdas;

/** The paper's encoding (equations 13 and 21-22). */
record BinaryEncoding() implements Encoding {
    @Override
    public String label() {
        return "binary";
    }

    @Override
    public EncodedConstraint encode(Instance instance, Constraint constraint, int first, Lambdas lambdas) {
        boolean capacity = constraint.kind() == Constraint.Kind.CAPACITY;
        return new BinarySlack(constraint, first, capacity ? lambdas.capacity() : lambdas.assignment());
    }
}
