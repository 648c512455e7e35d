package io.qgrid.qaoa.statevector;

import static io.qgrid.qaoa.statevector.AmplitudeKernel.BLOCK;
import static io.qgrid.qaoa.statevector.AmplitudeKernel.BLOCK_QUBITS;
import static io.qgrid.qaoa.statevector.AmplitudeKernel.LANES;
import static io.qgrid.qaoa.statevector.TileBuffer.TILE;

import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.measurement.StateDistribution;
import io.qgrid.qaoa.numeric.LargeFloatArray;
import io.qgrid.qaoa.numeric.QuadraticFunction;
import io.qgrid.qaoa.numeric.SimulationThreads;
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
public final class StateVector {
    /** What is done with a tile in the buffer. */
    private interface TileOperation {
        void apply(TileBuffer buffer, int tile, long origin);
    }

    private static final AmplitudeKernel FASTEST = AmplitudeKernel.fastest();
    private static final int BLOCK_BITS = BLOCK_QUBITS + 1;

    private final Hamiltonian cost;
    private final AmplitudeKernel kernel;
    private final SimulationThreads threads;
    private final int qubits;
    private final List<Tiling> tilings;
    private final LargeFloatArray state;

    public StateVector(Hamiltonian cost, SimulationThreads threads) {
        this(cost, FASTEST, threads);
    }

    StateVector(Hamiltonian cost, AmplitudeKernel kernel, SimulationThreads threads) {
        this.cost = cost;
        this.kernel = kernel;
        this.threads = threads;
        // A small state is padded to one block with qubits that no gate touches.
        qubits = Math.max(cost.qubits(), BLOCK_QUBITS);
        tilings = Tiling.covering(qubits);
        state = new LargeFloatArray(qubits + 1, threads);
    }

    /** The expectation of an observable after the circuit, to about a millionth of its spread. */
    public double expectation(Angles angles, Hamiltonian observable) {
        double spread = observable.spread();
        MemoryPass last = allButLastPass(layer -> cost, angles);
        ExpectationSum sum =
                new ExpectationSum(QuadraticFunction.of(observable, qubits, 1 / spread, 1 / spread, 0), last.tiling);
        last.then((buffer, tile, origin) -> sum.add(kernel, buffer, tile, origin))
                .run(false);
        return observable.constant() + spread * sum.mean();
    }

    public StateDistribution probabilities(Angles angles) {
        return probabilities(layer -> cost, angles);
    }

    /** With a cost of its own for each layer. The result shares this simulator's memory, until the next run. */
    public StateDistribution probabilities(IntFunction<Hamiltonian> costs, Angles angles) {
        allButLastPass(costs, angles).run(true);
        return squaredMagnitudes();
    }

    /** Overwrites the first half of the state's memory with the squared magnitudes of its amplitudes. */
    private StateDistribution squaredMagnitudes() {
        int length = (int) Math.min(1L << cost.qubits(), SimulationThreads.CHECK_INTERVAL);
        for (long first = 0; first < 1L << cost.qubits(); first += length) {
            threads.checkStop();
            float[] from = state.chunk(2 * first);
            float[] to = state.chunk(first);
            int fromOffset = LargeFloatArray.offset(2 * first);
            int toOffset = LargeFloatArray.offset(first);
            for (int i = 0; i < length; i++) {
                float re = from[fromOffset + i + (i & -LANES)];
                float im = from[fromOffset + i + (i & -LANES) + LANES];
                to[toOffset + i] = re * re + im * im;
            }
        }
        return new StateDistribution(state, cost.qubits(), threads);
    }

    private MemoryPass allButLastPass(IntFunction<Hamiltonian> costs, Angles angles) {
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
        MemoryPass pass = new MemoryPass(tilings.get(current), false);
        for (int layer = 0; layer < angles.layers(); layer++) {
            double gamma = angles.gamma(layer);
            double perBit = layer == 0 ? Math.PI / 2 : 0;
            QuadraticFunction phase =
                    QuadraticFunction.of(costs.apply(layer), qubits, flips % 2 == 0 ? -gamma : gamma, -gamma, perBit);
            flips -= (long) (quarterTurns[layer] % 2);
            float tangent = (float) StrictMath.tan(angles.beta(layer) - quarterTurns[layer] * (Math.PI / 2));
            double magnitude = StrictMath.pow(1 + (double) tangent * tangent, -cost.qubits() / 2.0)
                    * (layer == 0 ? StrictMath.pow(2, -qubits / 2.0) : 1);
            pass.thenPhaseAndMix(new CostLayer(phase, magnitude, pass.tiling), tangent);
            for (int others = 1; others < tilings.size(); others++) {
                pass.run(true);
                current = (current + 1) % tilings.size();
                pass = new MemoryPass(tilings.get(current), true).thenMix(tangent);
            }
        }
        return pass;
    }

    /** One sweep over memory: each tile is copied to a buffer, taken through the operations, and copied back. */
    private final class MemoryPass {
        private final Tiling tiling;
        private final boolean reads;
        private final List<TileOperation> operations = new ArrayList<>();

        MemoryPass(Tiling tiling, boolean reads) {
            this.tiling = tiling;
            this.reads = reads;
        }

        MemoryPass then(TileOperation operation) {
            operations.add(operation);
            return this;
        }

        MemoryPass thenMix(float tangent) {
            float[] tangents = tiling.tangents(tangent, cost.qubits());
            return then((buffer, tile, origin) -> {
                for (int block = 0; block < blocks(); block++) {
                    kernel.rotate(buffer.data, TILE + block * BLOCK, tangents, 0, BLOCK_BITS);
                }
                kernel.rotate(buffer.data, TILE, tangents, BLOCK_BITS, tangents.length);
            });
        }

        void thenPhaseAndMix(CostLayer layer, float tangent) {
            float[] tangents = tiling.tangents(tangent, cost.qubits());
            then((buffer, tile, origin) -> {
                layer.prepare(buffer, origin);
                for (int block = 0; block < blocks(); block++) {
                    layer.apply(kernel, buffer.data, block);
                    kernel.rotate(buffer.data, TILE + block * BLOCK, tangents, 0, BLOCK_BITS);
                }
                kernel.rotate(buffer.data, TILE, tangents, BLOCK_BITS, tangents.length);
            });
        }

        private int blocks() {
            return 1 << (tiling.tileQubits() - BLOCK_QUBITS);
        }

        void run(boolean writes) {
            threads.forEach(tiling.tiles(), tile -> {
                try (TileBuffer buffer = TileBuffer.borrow()) {
                    long origin = tiling.origin(tile);
                    if (reads) {
                        copy(buffer.data, origin, false);
                    } else {
                        fillWithOnes(buffer.data);
                    }
                    for (TileOperation operation : operations) {
                        operation.apply(buffer, tile, origin);
                    }
                    if (writes) {
                        copy(buffer.data, origin, true);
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
                    System.arraycopy(
                            data, TILE + run * length, state.chunk(start), LargeFloatArray.offset(start), length);
                } else {
                    System.arraycopy(
                            state.chunk(start), LargeFloatArray.offset(start), data, TILE + run * length, length);
                }
            }
        }
    }
}
