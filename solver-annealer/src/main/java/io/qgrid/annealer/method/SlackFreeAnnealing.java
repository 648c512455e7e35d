package io.qgrid.annealer.method;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.AnnealingTerm;
import io.qgrid.annealer.model.SlackFreeModel;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.program.BinaryProgram;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/**
 * The fast path of method {@code slack-free}: minimises a packing program's QUBO over the decision bits, with the slack
 * bits always at their best.
 *
 * <p>Under the full penalty a read can hardly get from one good choice to another, since the way leads through choices
 * that break a row. So a move is charged at most {@code strength * price * pressure * |load - bound|} for a constraint.
 * The strength rises as it cools. Each read raises a constraint's pressure while it breaks it, which mends a price that
 * is too low. What a read returns is judged by the true energy.
 */
record SlackFreeAnnealing(Qubo qubo, AnnealingModel model, AnnealingSchedule schedule, GeometricRamp beta)
        implements AnnealingMethod {
    /**
     * The default beta times the mean value of a decision. At first those of small value flip freely; at last none
     * does.
     */
    private static final GeometricRamp RELATIVE_BETA = new GeometricRamp(5, 100);

    /** At strength 1, a decision of average value that overloads a row is charged about what it gains. */
    private static final GeometricRamp STRENGTH = new GeometricRamp(1, 4);

    /** After this share of the sweeps, the strength rises until moves are charged the full penalty. */
    static final double SOFT_SHARE = 0.95;

    static SlackFreeAnnealing of(Task task) {
        BinaryProgram program = task.qubo().program();
        AnnealingModel model = SlackFreeModel.of(task.qubo());
        GeometricRamp beta = task.settings()
                .find(AnnealerSpec.BETA_RANGE)
                .map(GeometricRamp::of)
                .orElseGet(() -> RELATIVE_BETA.times(1 / SlackFreeModel.meanValue(program)));
        GeometricRamp hardening =
                new GeometricRamp(STRENGTH.last(), Math.max(STRENGTH.last(), uncappedStrength(model)));
        AnnealingSchedule schedule = new AnnealingSchedule(task.settings().get(AnnealerSpec.SWEEPS), progress -> {
            double strength = progress < SOFT_SHARE
                    ? STRENGTH.at(progress / SOFT_SHARE)
                    : hardening.at((progress - SOFT_SHARE) / (1 - SOFT_SHARE));
            return new AnnealingSchedule.Level(1 / beta.at(progress), strength);
        });
        return new SlackFreeAnnealing(task.qubo(), model, schedule, beta);
    }

    /** The least strength at which no cap binds. */
    private static double uncappedStrength(AnnealingModel model) {
        double strength = 0;
        for (int c = 0; c < model.terms().length; c++) {
            AnnealingTerm term = model.terms()[c];
            double slope = term.quadratic() * model.matrix().largestResidual(c, term.target()) + term.linear();
            strength = Math.max(strength, slope / term.price());
        }
        return strength;
    }

    @Override
    public long[] state(long[] sample) {
        return qubo.withBestSlack(sample);
    }
}
