package io.qgrid.job;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Qubo;
import io.qgrid.input.Decimals;
import io.qgrid.instance.Instance;
import io.qgrid.penalty.Penalty;
import java.math.BigDecimal;

/** How a job turns its instance into a QUBO. */
public record Relaxation(Encoding encoding, Penalty penalty) {
    public Qubo qubo(Instance instance) {
        return encoding.qubo(instance, penalty.lambdas(instance));
    }

    /** Part of a job's id. How a multiplier was spelled makes no difference to it. */
    public String label() {
        BigDecimal second = penalty.assignmentMultiplier();
        return encoding.label() + " " + penalty.rule().label() + " " + Decimals.print(penalty.multiplier())
                + (second == null ? "" : " " + Decimals.print(second));
    }
}
