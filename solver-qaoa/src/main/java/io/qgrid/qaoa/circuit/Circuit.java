package io.qgrid.qaoa.circuit;

import io.qgrid.qaoa.circuit.Gate.GateType;
import io.qgrid.qaoa.circuit.Routing.Interaction;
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
    public record GateCounts(long twoQubitGates, long swaps, long depth) {}

    /** Two variables, with {@code first < second}. */
    record QubitPair(int first, int second) {}

    private final Hamiltonian cost;
    private final Device device;
    private final int layers;
    private final List<Interaction> interactions;

    public Circuit(Hamiltonian cost, Device device, int layers) {
        this.cost = cost;
        this.device = device;
        this.layers = layers;
        interactions = device.isHeavyHex() ? Routing.heavyHex(cost) : Routing.allToAll(cost);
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
    public GateCounts size(Runnable checkpoint) {
        long[] depths = new long[qubits()];
        List<Double> any = Collections.nCopies(layers, 1.0);
        forEachGate(new Angles(any, any), gate -> {
            int one = gate.wires()[0];
            int other = gate.wires()[gate.wires().length - 1];
            depths[one] = Math.max(depths[one], depths[other]) + 1;
            depths[other] = depths[one];
            if (gate.type() == GateType.RX) {
                checkpoint.run();
            }
        });
        return new GateCounts(
                layers * interactions.stream().mapToLong(this::gatesOf).sum(),
                layers * interactions.stream().filter(Interaction::swaps).count(),
                Arrays.stream(depths).max().orElse(0));
    }

    /** The two-qubit gates between each pair of variables. Every layer has the same. */
    Map<QubitPair, Integer> gatesByPair() {
        Map<QubitPair, Integer> gates = new LinkedHashMap<>();
        int[] variableOn = IntStream.range(0, qubits()).toArray();
        for (Interaction interaction : interactions) {
            int one = variableOn[interaction.one()];
            int other = variableOn[interaction.other()];
            gates.merge(
                    new QubitPair(Math.min(one, other), Math.max(one, other)),
                    layers * gatesOf(interaction),
                    Integer::sum);
            move(variableOn, interaction);
        }
        return gates;
    }

    private int gatesOf(Interaction interaction) {
        return device.isHeavyHex() ? interaction.cxGates() : 1;
    }

    /** The variable on each wire before the first layer. */
    int[] firstLayout() {
        int[] variableOn = IntStream.range(0, qubits()).toArray();
        if (layers % 2 == 1) {
            interactions.forEach(interaction -> move(variableOn, interaction));
        }
        return variableOn;
    }

    /** Passes on the gates in order. */
    public void forEachGate(Angles angles, Consumer<Gate> sink) {
        int[] variableOn = firstLayout();
        for (int wire = 0; wire < qubits(); wire++) {
            sink.accept(new Gate(GateType.H, 0, wire));
        }
        for (int layer = 0; layer < layers; layer++) {
            double gamma = angles.gamma(layer);
            for (int wire = 0; wire < qubits(); wire++) {
                if (cost.field(variableOn[wire]) != 0) {
                    sink.accept(new Gate(GateType.RZ, 2 * gamma * cost.field(variableOn[wire]), wire));
                }
            }
            boolean backwards = (layers - layer) % 2 == 1;
            for (int step = 0; step < interactions.size(); step++) {
                Interaction interaction = interactions.get(backwards ? interactions.size() - 1 - step : step);
                emit(interaction, 2 * gamma * interaction.coupling(), sink);
                move(variableOn, interaction);
            }
            for (int wire = 0; wire < qubits(); wire++) {
                sink.accept(new Gate(GateType.RX, 2 * angles.beta(layer), wire));
            }
        }
    }

    /** On heavy-hex, RZZ is CX RZ CX and a swap is three CX. Where one follows the other, two CX cancel. */
    private void emit(Interaction interaction, double angle, Consumer<Gate> sink) {
        if (!device.isHeavyHex()) {
            sink.accept(new Gate(GateType.RZZ, angle, interaction.one(), interaction.other()));
            return;
        }
        Gate cx = new Gate(GateType.CX, 0, interaction.one(), interaction.other());
        sink.accept(cx);
        if (interaction.coupling() != 0) {
            sink.accept(new Gate(GateType.RZ, angle, interaction.other()));
        }
        if (interaction.swaps()) {
            sink.accept(new Gate(GateType.CX, 0, interaction.other(), interaction.one()));
        }
        sink.accept(cx);
    }

    private static void move(int[] variableOn, Interaction interaction) {
        if (interaction.swaps()) {
            int moved = variableOn[interaction.one()];
            variableOn[interaction.one()] = variableOn[interaction.other()];
            variableOn[interaction.other()] = moved;
        }
    }
}
