package io.qgrid.annealer;

import io.qgrid.annealer.kernel.AnnealingKernel;
import io.qgrid.annealer.kernel.AnnealingKernels;
import io.qgrid.annealer.kernel.ReadBatch;
import io.qgrid.annealer.method.AnnealingMethod;
import io.qgrid.annealer.method.AnnealingRun;
import io.qgrid.annealer.method.ControlErrors;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Row;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.QuboSize;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Solver;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The {@code annealer} solver. */
public final class AnnealerSolver implements Solver {
    private static final long MIB = 1 << 20;
    private static final long MAX_BATCH_BYTES = 512 * MIB;

    /** A batch holds each coupling under both of its variables: as it was given, and as its kernel lists it. */
    private static final long BYTES_PER_COUPLING = 2 * (Integer.BYTES + 3 * Double.BYTES);

    /** With control errors, a batch also holds the spin form and its own draw of it, before and after rounding. */
    private static final long BYTES_PER_IMPRECISE_COUPLING = BYTES_PER_COUPLING + 9 * Double.BYTES;

    /** Multiplying out this many pairs takes a few seconds, and no time limit ends it. */
    private static final double MAX_PAIRS = 1e9;

    private final Supplier<AnnealingKernel> kernel;
    private boolean isPrepared;

    /** Uses the fastest kernel that runs here, found on first use. */
    public AnnealerSolver() {
        this.kernel = AnnealingKernels::fastest;
    }

    AnnealerSolver(AnnealingKernel kernel) {
        this.kernel = () -> kernel;
    }

    @Override
    public SolverSpec spec() {
        return new AnnealerSpec();
    }

    @Override
    public Optional<String> refusal(Qubo qubo, Settings settings) {
        boolean slackFree = settings.get(AnnealerSpec.METHOD).equals(AnnealerSpec.SLACK_FREE);
        int readsPerBatch = slackFree && !qubo.program().isPacking() ? 1 : ReadBatch.PER_BATCH;
        boolean imprecise = ControlErrors.areWanted(settings);
        long variables = qubo.variables();
        double pairs = imprecise ? QuboSize.pairs(qubo) : qubo.products().size();
        if (pairs > MAX_PAIRS) {
            return Optional.of("control-error and precision-bits need the QUBO multiplied out, and its rows have "
                    + (long) pairs + " pairs of variables, more than the limit of " + (long) MAX_PAIRS);
        }
        long couplings = Math.min((long) pairs, variables * (variables - 1) / 2);
        // Beside its bit, a variable with couplings has a field.
        long valuesPerRead = slackFree
                ? 2L * qubo.program().decisions() + 4L * qubo.rows().size()
                : settings.find(AnnealerSpec.SLICES).orElse(1)
                        * ((couplings > 0 ? 2 : 1) * variables + qubo.terms().size());
        long bytes = valuesPerRead * readsPerBatch * Double.BYTES
                + couplings * (imprecise ? BYTES_PER_IMPRECISE_COUPLING : BYTES_PER_COUPLING);
        if (bytes <= MAX_BATCH_BYTES) {
            return Optional.empty();
        }
        String size = qubo.variables() + " variables" + (couplings > 0 ? " and " + couplings + " couplings" : "");
        return Optional.of("annealing " + size + " this way needs up to " + (bytes / MIB + 1)
                + " MiB a thread, more than the limit of " + MAX_BATCH_BYTES / MIB
                + " MiB; use fewer slices, an encoding with fewer variables, or a smaller instance");
    }

    /** The first solve of a JVM spends some 50 ms on loading and linking classes, so a tiny one comes before any job. */
    @Override
    public synchronized void prepare() {
        if (!isPrepared) {
            Row row = new Row("", new int[] {0, 1}, new long[] {1, 2}, 0, 2, Row.Slack.MIRRORS_LOAD, false);
            BinaryProgram program = new BinaryProgram(Objective.maximise(new long[] {1, 1}, 0), List.of(row));
            Qubo qubo = Encodings.BINARY.qubo(
                    program, Penalty.of(Rule.MAX_REVENUE, "1").lambdas(program));
            solve(Task.of(qubo, spec().parse(Map.of("sweeps", "2", "threads", "2")), 0));
            isPrepared = true;
        }
    }

    @Override
    public Outcome solve(Task task) {
        AnnealingMethod method = AnnealingMethod.of(task);
        AnnealingKernel chosen = method.kernel(kernel.get());
        Tally tally = new Tally(task.qubo());
        int finished = new AnnealingRun(chosen, method, task).sample((states, first) -> tally.addAll(states));
        boolean stoppedEarly = finished < task.settings().get(AnnealerSpec.READS);
        return method.describe(Outcome.of(tally, stoppedEarly))
                .with("kernel", chosen.name())
                .with("kernel_bits", method.isWide() ? Double.SIZE : Float.SIZE)
                .with("reads_finished", finished);
    }
}
