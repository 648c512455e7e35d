package io.qgrid.encoding;

import io.qgrid.input.Decimals;
import io.qgrid.penalty.Penalty;
import io.qgrid.program.BinaryProgram;
import io.qgrid.qubo.Qubo;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How a job turns its program into a QUBO. */
public record Formulation(Encoding encoding, Penalty penalty) {
    public Qubo qubo(BinaryProgram program) {
        return encoding.qubo(program, penalty.lambdas(program));
    }

    /** Without the multipliers of groups that this program's QUBO does not have. */
    public Formulation restrictedTo(BinaryProgram program) {
        return new Formulation(encoding, penalty.restrictedTo(encoding.groups(program)));
    }

    /** The arguments that give {@code solve} and {@code export} this formulation. */
    public List<String> flags() {
        List<String> flags = new ArrayList<>();
        if (!encoding.equals(Encodings.BINARY)) {
            Collections.addAll(flags, "--encoding", encoding.label());
        }
        Collections.addAll(flags, "--rule", penalty.rule().label());
        if (penalty.multiplier().compareTo(BigDecimal.ONE) != 0) {
            Collections.addAll(flags, "--multiplier", Decimals.print(penalty.multiplier()));
        }
        penalty.groups()
                .forEach((group, own) -> Collections.addAll(flags, "--group", group + "=" + Decimals.print(own)));
        return flags;
    }

    /** Part of a job's id, so its form is fixed. */
    public String label() {
        return encoding.label() + " " + penalty.label();
    }
}
