package io.qgrid.qaoa.circuit;

import io.qgrid.qaoa.circuit.Gate.Kind;
import io.qgrid.qaoa.circuit.Routing.Meeting;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A QAOA circuit compiled for a device. Its gates are made on demand, since a deep one has millions.
 *
 * <p>Layers run their routing forwards and backwards in turn, and the last runs it backwards. So variable j always ends
 * on wire j; where it starts does not matter, as all qubits start alike.
 */
public final class Circuit {
    /** What a circuit costs. {@code depth} counts every gate, but no measurement. */
    public record Size(long twoQubitGates, long swaps, long depth) {}

    /** Two variables, with {@code first < second}. */
    record Pair(int first, int second) {}

    private final Hamiltonian cost;
    private final Device device;
    private final int layers;
    private final List<Meeting> meetings;

    public Circuit(Hamiltonian cost, Device device, int layers) {
        this.cost = cost;
        this.device = device;
        this.layers = layers;
        meetings = device.isHeavyHex() ? Routing.heavyHex(cost) : Routing.allToAll(cost);
    }

    public int qubits() {
        return cost.qubits();
    }

    int layers() {
        return layers;
    }

    Device device() {
        return device;
    }

    /** Counts the gates. The checkpoint is called now and then, and may throw to abandon a large count. */
    public Size size(Runnable checkpoint) {
        long[] depths = new long[qubits()];
        List<Double> any = Collections.nCopies(layers, 1.0);
        forEachGate(new Angles(any, any), gate -> {
            int one = gate.wires()[0];
            int other = gate.wires()[gate.wires().length - 1];
            depths[one] = Math.max(depths[one], depths[other]) + 1;
            depths[other] = depths[one];
            if (gate.kind() == Kind.RX) {
                checkpoint.run();
            }
        });
        return new Size(
                layers * meetings.stream().mapToLong(this::gatesOf).sum(),
                layers * meetings.stream().filter(Meeting::swaps).count(),
                Arrays.stream(depths).max().orElse(0));
    }

    /** The two-qubit gates between each pair of variables. Every layer has the same. */
    Map<Pair, Integer> gatesByPair() {
        Map<Pair, Integer> gates = new LinkedHashMap<>();
        int[] variableOn = IntStream.range(0, qubits()).toArray();
        for (Meeting meeting : meetings) {
            int one = variableOn[meeting.one()];
            int other = variableOn[meeting.other()];
            gates.merge(new Pair(Math.min(one, other), Math.max(one, other)), layers * gatesOf(meeting), Integer::sum);
            move(variableOn, meeting);
        }
        return gates;
    }

    private int gatesOf(Meeting meeting) {
        return device.isHeavyHex() ? meeting.cxGates() : 1;
    }

    /** The variable on each wire before the first layer. */
    int[] firstLayout() {
        int[] variableOn = IntStream.range(0, qubits()).toArray();
        if (layers % 2 == 1) {
            meetings.forEach(meeting -> move(variableOn, meeting));
        }
        return variableOn;
    }

    /** Passes on the gates in order. */
    public void forEachGate(Angles angles, Consumer<Gate> sink) {
        int[] variableOn = firstLayout();
        for (int wire = 0; wire < qubits(); wire++) {
            sink.accept(new Gate(Kind.H, 0, wire));
        }
        for (int layer = 0; layer < layers; layer++) {
            double gamma = angles.gamma(layer);
            for (int wire = 0; wire < qubits(); wire++) {
                if (cost.field(variableOn[wire]) != 0) {
                    sink.accept(new Gate(Kind.RZ, 2 * gamma * cost.field(variableOn[wire]), wire));
                }
            }
            boolean backwards = (layers - layer) % 2 == 1;
            for (int step = 0; step < meetings.size(); step++) {
                Meeting meeting = meetings.get(backwards ? meetings.size() - 1 - step : step);
                emit(meeting, 2 * gamma * meeting.coupling(), sink);
                move(variableOn, meeting);
            }
            for (int wire = 0; wire < qubits(); wire++) {
                sink.accept(new Gate(Kind.RX, 2 * angles.beta(layer), wire));
            }
        }
    }

    /** On heavy-hex, RZZ is CX RZ CX and a swap is three CX. Where one follows the other, two CX cancel. */
    private void emit(Meeting meeting, double angle, Consumer<Gate> sink) {
        if (!device.isHeavyHex()) {
            sink.accept(new Gate(Kind.RZZ, angle, meeting.one(), meeting.other()));
            return;
        }
        Gate cx = new Gate(Kind.CX, 0, meeting.one(), meeting.other());
        sink.accept(cx);
        if (meeting.coupling() != 0) {
            sink.accept(new Gate(Kind.RZ, angle, meeting.other()));
        }
        if (meeting.swaps()) {
            sink.accept(new Gate(Kind.CX, 0, meeting.other(), meeting.one()));
        }
        sink.accept(cx);
    }

    private static void move(int[] variableOn, Meeting meeting) {
        if (meeting.swaps()) {
            int moved = variableOn[meeting.one()];
            variableOn[meeting.one()] = variableOn[meeting.other()];
            variableOn[meeting.other()] = moved;
        }
    }
}
