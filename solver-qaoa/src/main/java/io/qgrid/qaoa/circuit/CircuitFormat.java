package io.qgrid.qaoa.circuit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The text formats of a circuit. In both, variable j is measured on qubit j. */
public enum CircuitFormat {
    /** OpenQASM 3, whose standard library has no RZZ. */
    QASM {
        @Override
        String head(int qubits) {
            return """
                    OPENQASM 3.0;
                    include "stdgates.inc";
                    gate rzz(theta) a, b { cx a, b; rz(theta) b; cx a, b; }
                    """ + "qubit[" + qubits + "] q;\nbit[" + qubits + "] c;\n";
        }

        @Override
        String line(Gate gate, boolean isFirst) {
            String angle = gate.type().hasAngle() ? "(" + Angles.print(gate.angle()) + ")" : "";
            return Arrays.stream(gate.wires())
                    .mapToObj(wire -> "q[" + wire + "]")
                    .collect(Collectors.joining(", ", nameOf(gate) + angle + " ", ";\n"));
        }

        @Override
        String tail() {
            return "c = measure q;\n";
        }
    },

    /** The {@code input} of an {@code ionq.circuit.v1} job, as the qiskit-ionq client writes it. */
    IONQ {
        @Override
        String head(int qubits) {
            return "{\"gateset\": \"qis\", \"qubits\": " + qubits + ", \"circuit\": [";
        }

        @Override
        String line(Gate gate, boolean isFirst) {
            String targets = "\", \"targets\": " + Arrays.toString(gate.wires());
            String fields = switch (gate.type()) {
                case CX -> "x\", \"targets\": [" + gate.wires()[1] + "], \"controls\": [" + gate.wires()[0] + "]";
                case RZZ -> "zz" + targets;
                case H, RX, RZ -> nameOf(gate) + targets;
            };
            String rotation = gate.type().hasAngle() ? ", \"rotation\": " + Angles.print(gate.angle()) : "";
            return (isFirst ? "" : ",") + "\n  {\"gate\": \"" + fields + rotation + "}";
        }

        @Override
        String tail() {
            return "\n]}\n";
        }
    };

    abstract String head(int qubits);

    abstract String line(Gate gate, boolean isFirst);

    abstract String tail();

    /** Throws {@link UncheckedIOException} where {@code out} fails. */
    public void write(Circuit circuit, Angles angles, Appendable out) {
        append(out, head(circuit.qubits()));
        boolean[] isFirst = {true};
        circuit.forEachGate(angles, gate -> {
            append(out, line(gate, isFirst[0]));
            isFirst[0] = false;
        });
        append(out, tail());
    }

    private static String nameOf(Gate gate) {
        return gate.type().name().toLowerCase(Locale.ROOT);
    }

    private static void append(Appendable out, String text) {
        try {
            out.append(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
