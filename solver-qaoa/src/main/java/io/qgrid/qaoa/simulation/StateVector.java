package io.qgrid.qaoa.simulation;

import static io.qgrid.qaoa.simulation.Kernel.BLOCK;
import static io.qgrid.qaoa.simulation.Kernel.BLOCK_QUBITS;
import static io.qgrid.qaoa.simulation.Kernel.LANES;
import static io.qgrid.qaoa.simulation.Workspace.TILE;

import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Simulates any number of layers on all 2^n amplitudes, in single precision.
 *
 * <p>The mixer is reduced to one fused multiply-add per float and qubit. With {@code S = diag(1, i)},
 * {@code exp(-i beta X) = cos beta * S' [[1, -t], [t, 1]] S}, where {@code t = tan beta}. The S gates commute with the
 * cost layers, so they cancel but for the first, which joins the first phase, and the last, which no measurement sees.
 * The cosines join the phase as its magnitude.
 *
 * <p>The qubits of a mixer commute, and a phase can be applied under any tiling. So one pass over memory ends a layer's
 * mixer, applies the next phase and begins the next mixer: up to 26 qubits, a layer takes one pass.
 */
final class StateVector {
    /** What is done with a tile in the workspace. */
    private interface Step {
        void apply(Workspace workspace, int tile, long origin);
    }

    private static final int BLOCK_BITS = BLOCK_QUBITS + 1;

    private final Hamiltonian cost;
    private final Kernel kernel;
    private final Workers workers;
    private final int qubits;
    private final List<Tiling> tilings;
    private final Floats state;

    StateVector(Hamiltonian cost, Kernel kernel, Workers workers) {
        this.cost = cost;
        this.kernel = kernel;
        this.workers = workers;
        // A small state is padded to one block with qubits that no gate touches.
        qubits = Math.max(cost.qubits(), BLOCK_QUBITS);
        tilings = Tiling.covering(qubits);
        state = new Floats(qubits + 1, workers);
    }

    /** The expectation of an observable after the circuit, to about a millionth of its spread. */
    double expectation(Angles angles, Hamiltonian observable) {
        double spread = observable.spread();
        Pass last = allButLastPass(layer -> cost, angles);
        EnergySum sum = new EnergySum(Quadratic.of(observable, qubits, 1 / spread, 1 / spread, 0), last.tiling);
        last.then((workspace, tile, origin) -> sum.add(kernel, workspace, tile, origin))
                .run(false);
        return observable.constant() + spread * sum.mean();
    }

    Distribution probabilities(Angles angles) {
        return probabilities(layer -> cost, angles);
    }

    /** With a cost of its own for each layer. The result shares this simulator's memory, until the next run. */
    Distribution probabilities(IntFunction<Hamiltonian> costs, Angles angles) {
        allButLastPass(costs, angles).run(true);
        return Distribution.ofAmplitudes(state, cost.qubits(), workers);
    }

    private Pass allButLastPass(IntFunction<Hamiltonian> costs, Angles angles) {
        // exp(-i beta X) = (-i X)^k exp(-i (beta - k pi/2) X) keeps |t| <= 1. Moved to the front, where the uniform
        // state absorbs it, an X on every qubit negates the fields of the layers that it passes.
        double[] quarterTurns = angles.betas().stream()
                .mapToDouble(beta -> Math.rint(beta / (Math.PI / 2)))
                .toArray();
        long flips = 0;
        for (double turns : quarterTurns) {
            flips += (long) (turns % 2);
        }
        int current = 0;
        Pass pass = new Pass(tilings.get(current), false);
        for (int layer = 0; layer < angles.layers(); layer++) {
            double gamma = angles.gamma(layer);
            double perBit = layer == 0 ? Math.PI / 2 : 0;
            Quadratic phase = Quadratic.of(costs.apply(layer), qubits, flips % 2 == 0 ? -gamma : gamma, -gamma, perBit);
            flips -= (long) (quarterTurns[layer] % 2);
            float tangent = (float) StrictMath.tan(angles.beta(layer) - quarterTurns[layer] * (Math.PI / 2));
            double magnitude = StrictMath.pow(1 + (double) tangent * tangent, -cost.qubits() / 2.0)
                    * (layer == 0 ? StrictMath.pow(2, -qubits / 2.0) : 1);
            pass.thenPhaseAndMix(new CostLayer(phase, magnitude, pass.tiling), tangent);
            for (int others = 1; others < tilings.size(); others++) {
                pass.run(true);
                current = (current + 1) % tilings.size();
                pass = new Pass(tilings.get(current), true).thenMix(tangent);
            }
        }
        return pass;
    }

    /** One sweep over memory: each tile is copied to a workspace, taken through the steps, and copied back. */
    private final class Pass {
        private final Tiling tiling;
        private final boolean reads;
        private final List<Step> steps = new ArrayList<>();

        Pass(Tiling tiling, boolean reads) {
            this.tiling = tiling;
            this.reads = reads;
        }

        Pass then(Step step) {
            steps.add(step);
            return this;
        }

        Pass thenMix(float tangent) {
            float[] tangents = tiling.tangents(tangent, cost.qubits());
            return then((workspace, tile, origin) -> {
                for (int block = 0; block < blocks(); block++) {
                    kernel.rotate(workspace.data, TILE + block * BLOCK, tangents, 0, BLOCK_BITS);
                }
                kernel.rotate(workspace.data, TILE, tangents, BLOCK_BITS, tangents.length);
            });
        }

        void thenPhaseAndMix(CostLayer layer, float tangent) {
            float[] tangents = tiling.tangents(tangent, cost.qubits());
            then((workspace, tile, origin) -> {
                layer.prepare(workspace, origin);
                for (int block = 0; block < blocks(); block++) {
                    layer.apply(kernel, workspace.data, block);
                    kernel.rotate(workspace.data, TILE + block * BLOCK, tangents, 0, BLOCK_BITS);
                }
                kernel.rotate(workspace.data, TILE, tangents, BLOCK_BITS, tangents.length);
            });
        }

        private int blocks() {
            return 1 << (tiling.tileQubits() - BLOCK_QUBITS);
        }

        void run(boolean writes) {
            workers.forEach(tiling.tiles(), tile -> {
                try (Workspace workspace = Workspace.borrow()) {
                    long origin = tiling.origin(tile);
                    if (reads) {
                        copy(workspace.data, origin, false);
                    } else {
                        fillWithOnes(workspace.data);
                    }
                    for (Step step : steps) {
                        step.apply(workspace, tile, origin);
                    }
                    if (writes) {
                        copy(workspace.data, origin, true);
                    }
                }
            });
        }

        private void fillWithOnes(float[] data) {
            for (int i = 0; i < BLOCK; i++) {
                data[TILE + i] = (i & LANES) == 0 ? 1 : 0;
            }
            for (int block = 1; block < blocks(); block++) {
                System.arraycopy(data, TILE, data, TILE + block * BLOCK, BLOCK);
            }
        }

        private void copy(float[] data, long origin, boolean back) {
            int length = 2 << tiling.runQubits();
            for (int run = 0; run < tiling.runs(); run++) {
                long start = 2 * tiling.runStart(origin, run);
                if (back) {
                    System.arraycopy(data, TILE + run * length, state.chunk(start), Floats.offset(start), length);
                } else {
                    System.arraycopy(state.chunk(start), Floats.offset(start), data, TILE + run * length, length);
                }
            }
        }
    }
}
