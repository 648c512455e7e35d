package io.qgrid.encoding;

import io.qgrid.instance.Constraint;
import io.qgrid.instance.Instance;
import io.qgrid.penalty.Lambdas;
import java.util.ArrayList;
import java.util.List;

/** A way to turn constraints into penalties. */
public interface Encoding {
    /** The name that {@link Encodings#named} reads back, parameters included. */
    String label();

    /** Encodes one constraint, whose slack bits start at variable {@code first}. */
    EncodedConstraint encode(Instance instance, Constraint constraint, int first, Lambdas lambdas);

    /** Why a ground state may be infeasible even above R*; empty where the paper's theorems hold. */
    default String caveat() {
        return "";
    }

    /** Whether lambda 2 occurs in this instance's QUBO. */
    default boolean usesAssignmentPenalty(Instance instance) {
        return instance.constraints().size() > instance.capacities();
    }

    default Qubo qubo(Instance instance, Lambdas lambdas) {
        List<EncodedConstraint> encoded = new ArrayList<>();
        int variables = instance.decisions();
        for (Constraint constraint : instance.constraints()) {
            EncodedConstraint next = encode(instance, constraint, variables, lambdas);
            encoded.add(next);
            variables += next.slackBits();
        }
        return new Qubo(instance, variables, encoded);
    }
}
