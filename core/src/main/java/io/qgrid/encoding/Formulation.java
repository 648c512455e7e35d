package io.qgrid.encoding;

import io.qgrid.penalty.Penalty;
import io.qgrid.program.BinaryProgram;
import io.qgrid.qubo.Qubo;

/** How a job turns its program into a QUBO. */
public record Formulation(Encoding encoding, Penalty penalty) {
    public Qubo qubo(BinaryProgram program) {
        return encoding.qubo(program, penalty.lambdas(program));
    }

    /** Without the multipliers of groups that this program's QUBO does not have. */
    public Formulation restrictedTo(BinaryProgram program) {
        return new Formulation(encoding, penalty.restrictedTo(encoding.groups(program)));
    }

    /** Part of a job's id, so its form is fixed. */
    public String label() {
        return encoding.label() + " " + penalty.label();
    }
}
