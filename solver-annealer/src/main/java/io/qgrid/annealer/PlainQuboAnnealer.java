package io.qgrid.annealer;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.AnnealingKernels;
import io.qgrid.annealer.method.AnnealingPlan;
import io.qgrid.annealer.method.AnnealingRun;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.PlainQubo;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import io.qgrid.annealer.schedule.DefaultBetaRange;
import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.input.InputException;
import io.qgrid.program.Bits;
import io.qgrid.program.Neighbours;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing of a QUBO that is given as arrays, outside any job and by dwave-samplers' conventions. It
 * minimises {@code linear . z + sum over k of coupling[k] * z[first[k]] * z[second[k]]} over bits z.
 *
 * <pre>{@code
 * long[][] states = new PlainQuboAnnealer(linear, first, second, coupling).reads(100).seed(7).anneal().states();
 * }</pre>
 *
 * <p>A read's state depends on the seed and on its own number, never on the threads, the processor or how many reads
 * there are. Bad arguments give an {@link InputException}. The arrays must not change until {@link #anneal} returns.
 */
public final class PlainQuboAnnealer {
    /** How the betas between the hot one and the cold one are spaced. */
    public enum BetaSpacing {
        GEOMETRIC,
        LINEAR
    }

    /**
     * What an annealing gives.
     *
     * @param states each read's last state, in the order of the reads, packed as in {@link Bits}
     * @param betaHot with {@code betaCold}, the range that was given or found, or the ends of a custom schedule
     */
    public record AnnealedReads(long[][] states, double betaHot, double betaCold) {}

    private record PlainPlan(AnnealingModel model, AnnealingSchedule schedule, List<long[]> initialStates)
            implements AnnealingPlan {}

    /** Within this size and its inverse, no sum or ratio of coefficients or betas leaves a double's range. */
    private static final double MAX_SIZE = 1e100;

    private final int variables;
    private final PlainQubo qubo;
    private int reads = 1;
    private int sweeps = 1000;
    private int sweepsPerBeta = 1;
    private long seed;
    private int threads = 1;
    private double @Nullable [] betaRange;
    private BetaSpacing spacing = BetaSpacing.GEOMETRIC;
    private double @Nullable [] customBetas;
    private List<long[]> initialStates = List.of();

    /** Variables count from 0. Pairs come in any order, each at most once, and join two different variables. */
    public PlainQuboAnnealer(double[] linear, int[] first, int[] second, double[] coupling) {
        variables = linear.length;
        requireSizes("linear", linear);
        requireSizes("coupling", coupling);
        if (first.length != coupling.length || second.length != coupling.length) {
            throw new InputException("first, second and coupling must have the same length");
        }
        qubo = new PlainQubo(linear, distinctPairs(first, second), coupling);
    }

    /** By default 1. */
    public PlainQuboAnnealer reads(int count) {
        reads = atLeast(1, "reads", count);
        return this;
    }

    /** By default 1,000. It must be a multiple of the sweeps per beta. With 0, the reads return their starts. */
    public PlainQuboAnnealer sweeps(int count) {
        sweeps = atLeast(0, "sweeps", count);
        return this;
    }

    /** By default 1. */
    public PlainQuboAnnealer sweepsPerBeta(int count) {
        sweepsPerBeta = atLeast(1, "sweeps per beta", count);
        return this;
    }

    /** By default 0. */
    public PlainQuboAnnealer seed(long value) {
        seed = value;
        return this;
    }

    /** By default 1. A thread takes 64 reads at a time. */
    public PlainQuboAnnealer threads(int count) {
        threads = atLeast(1, "threads", count);
        return this;
    }

    /** The first and the last beta; by default dwave-samplers' choice. Only linear spacing allows a beta of 0. */
    public PlainQuboAnnealer betaRange(double hot, double cold) {
        betaRange = requireBetas("beta range", hot, cold);
        return this;
    }

    /** By default geometric. */
    public PlainQuboAnnealer spacing(BetaSpacing value) {
        spacing = value;
        return this;
    }

    /** A schedule of one's own, in place of the sweeps, the range and the spacing. Each beta gets the sweeps per beta. */
    public PlainQuboAnnealer customBetas(double[] betas) {
        if (betas.length == 0) {
            throw new InputException("custom betas", "there must be at least one");
        }
        customBetas = requireBetas("custom betas", betas);
        return this;
    }

    /** Where the first reads start, packed as in {@link Bits}. Any further reads start at random. */
    public PlainQuboAnnealer initialStates(long[][] states) {
        int words = Bits.zeros(variables).length;
        for (int read = 0; read < states.length; read++) {
            if (states[read].length != words) {
                throw new InputException(
                        "initial state " + read,
                        "has " + states[read].length + " words, but " + variables + " variables take " + words);
            }
        }
        initialStates = List.of(states);
        return this;
    }

    public AnnealedReads anneal() {
        return anneal(AnnealingKernels.fastest());
    }

    /** Every kernel gives the same states. */
    public AnnealedReads anneal(AnnealingKernel kernel) {
        if (initialStates.size() > reads) {
            throw new InputException("there are " + initialStates.size() + " initial states for " + reads + " reads");
        }
        double[] ends = customBetas != null ? customBetas : betaRange != null ? betaRange : defaultRange();
        double hot = ends[0];
        double cold = ends[ends.length - 1];
        double[] betas = customBetas != null ? customBetas : spaced(hot, cold);
        long allSweeps = customBetas != null ? (long) betas.length * sweepsPerBeta : sweeps;
        if (allSweeps > Integer.MAX_VALUE) {
            throw new InputException("custom betas", allSweeps + " sweeps are more than " + Integer.MAX_VALUE);
        }
        AnnealingSchedule schedule = new AnnealingSchedule(
                (int) allSweeps,
                Arrays.stream(betas)
                        .mapToObj(beta -> new AnnealingSchedule.Level(1 / Math.abs(beta), 0))
                        .toList());
        double coldest = Math.abs(Arrays.stream(ends).max().orElseThrow());
        AnnealingModel model = qubo.rounded(1, 1 / coldest);
        JobBudget budget = new JobBudget(new Settings(Map.of()), threads, new Cancellation());
        long[][] states = new long[reads][];
        new AnnealingRun(kernel, new PlainPlan(model, schedule, initialStates), reads, seed, budget)
                .sample((batch, first) -> System.arraycopy(batch.toArray(), 0, states, first, batch.size()));
        return new AnnealedReads(states, hot, cold);
    }

    private double[] defaultRange() {
        GeometricRamp range = DefaultBetaRange.of(qubo.unrounded(), () -> false);
        return new double[] {range.first(), range.last()};
    }

    private double[] spaced(double hot, double cold) {
        if (sweeps % sweepsPerBeta != 0) {
            throw new InputException("sweeps", sweeps + " is no multiple of the sweeps per beta, " + sweepsPerBeta);
        }
        DoubleStream progress = Arrays.stream(AnnealingSchedule.progress(sweeps / sweepsPerBeta));
        if (spacing == BetaSpacing.LINEAR) {
            return progress.map(share -> hot * (1 - share) + cold * share).toArray();
        }
        if (hot == 0 || cold == 0) {
            throw new InputException("beta range", "a geometric schedule cannot have a beta of 0; use a linear one");
        }
        return progress.map(new GeometricRamp(hot, cold)::at).toArray();
    }

    private Neighbours distinctPairs(int[] first, int[] second) {
        for (int k = 0; k < first.length; k++) {
            if (first[k] == second[k]
                    || Math.min(first[k], second[k]) < 0
                    || Math.max(first[k], second[k]) >= variables) {
                throw new InputException(
                        "coupling " + k,
                        first[k] + " and " + second[k] + " are not two different variables below " + variables);
            }
        }
        Neighbours pairs = Neighbours.of(variables, first, second);
        int[] lastSeenBeside = new int[variables];
        Arrays.fill(lastSeenBeside, -1);
        for (int j = 0; j < variables; j++) {
            for (int k = pairs.start()[j]; k < pairs.start()[j + 1]; k++) {
                int other = pairs.neighbour()[k];
                if (lastSeenBeside[other] == j) {
                    throw new InputException(
                            "coupling " + pairs.pair()[k], j + " and " + other + " are coupled twice; add the two up");
                }
                lastSeenBeside[other] = j;
            }
        }
        return pairs;
    }

    private static void requireSizes(String name, double[] values) {
        for (int k = 0; k < values.length; k++) {
            double size = Math.abs(values[k]);
            if (size != 0 && !(size >= 1 / MAX_SIZE && size <= MAX_SIZE)) {
                throw new InputException(
                        name + " " + k, values[k] + " is neither 0 nor of a size from 1e-100 to 1e100");
            }
        }
    }

    private static double[] requireBetas(String name, double... betas) {
        requireSizes(name, betas);
        if (Arrays.stream(betas).anyMatch(beta -> beta < 0)) {
            throw new InputException(name, "a beta cannot be negative");
        }
        return betas;
    }

    private static int atLeast(int least, String name, int value) {
        if (value < least) {
            throw new InputException(name, value + " is less than " + least);
        }
        return value;
    }
}
