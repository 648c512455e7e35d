package io.qgrid.qaoa.circuit;

/**
 * One gate, in Qiskit's conventions: a rotation by {@code angle} about P is {@code exp(-i angle P / 2)}.
 *
 * @param wires for CX, the control and then the target
 */
public record Gate(GateType type, double angle, int... wires) {
    /** The gates that circuits are compiled to. */
    public enum GateType {
        H,
        RX,
        RZ,
        RZZ,
        CX;

        public boolean hasAngle() {
            return this != H && this != CX;
        }
    }
}
