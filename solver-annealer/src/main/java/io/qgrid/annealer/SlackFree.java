package io.qgrid.annealer;

import io.qgrid.program.BinaryProgram;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.AnnealerSpec;

/**
 * Method {@code slack-free}: minimises the QUBO over the decision bits, with the slack bits always at their best.
 *
 * <p>A QUBO's penalty is a wall: good choices are far apart unless a walk may overfill for a while. So the walk pays
 * at most {@code strength * price * pressure * |load - bound|} for a constraint. The strength rises as it cools. Each
 * read raises a constraint's pressure while it breaks it, which mends a price that is too low. What a read returns is
 * judged by the true energy.
 */
record SlackFree(Qubo qubo, Model model, Schedule schedule, Range beta) implements Method {
    /** The default beta times the mean revenue: from where a small item comes and goes, to where nothing does. */
    private static final Range RELATIVE_BETA = new Range(5, 100);

    /** At strength 1, overfilling with average items about breaks even. */
    private static final Range STRENGTH = new Range(1, 4);

    /** After this share of the sweeps, the strength rises until the walk feels the true energy. */
    private static final double SOFT_SHARE = 0.95;

    static SlackFree of(Task task) {
        BinaryProgram program = task.qubo().program();
        Model model = SlackFreeModel.of(task.qubo());
        Range beta = task.settings()
                .find(AnnealerSpec.BETA_RANGE)
                .map(Range::of)
                .orElseGet(() -> RELATIVE_BETA.times(1 / SlackFreeModel.meanRevenue(program)));
        Range hardening = new Range(STRENGTH.last(), Math.max(STRENGTH.last(), uncappedStrength(model)));
        Schedule schedule = new Schedule(task.settings().get(AnnealerSpec.SWEEPS), progress -> {
            double strength = progress < SOFT_SHARE
                    ? STRENGTH.at(progress / SOFT_SHARE)
                    : hardening.at((progress - SOFT_SHARE) / (1 - SOFT_SHARE));
            return new Schedule.Step(1 / beta.at(progress), strength);
        });
        return new SlackFree(task.qubo(), model, schedule, beta);
    }

    /** The least strength at which no cap binds. */
    private static double uncappedStrength(Model model) {
        double strength = 0;
        for (int c = 0; c < model.terms().length; c++) {
            Model.Penalty term = model.terms()[c];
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
