package io.qgrid.qaoa.search;

import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.QaoaSpec;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Runs an optimiser within a job's evaluations and time, and keeps the best angles that it tried. */
public final class AngleSearch {
    public record BestAngles(Angles angles, int evaluations, boolean outOfTime) {}

    private static final class SearchEnded extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** The search leaves the time of this many evaluations for the final measurement. */
    private static final int RESERVED_EVALUATIONS = 3;

    private final ToDoubleFunction<Angles> objective;
    private final StartingAngles start;
    private final Settings settings;
    private final JobBudget budget;
    private Angles best;
    private double lowest = Double.POSITIVE_INFINITY;
    private int evaluations;
    private double quickestSeconds = Double.POSITIVE_INFINITY;
    private boolean outOfTime;

    public AngleSearch(ToDoubleFunction<Angles> objective, StartingAngles start, Settings settings, JobBudget budget) {
        this.objective = objective;
        this.start = start;
        this.settings = settings;
        this.budget = budget;
        best = start.angles();
    }

    public BestAngles run(SplittableRandom random) {
        String name = settings.get(QaoaSpec.OPTIMIZER);
        if (name.equals("none")) {
            return new BestAngles(best, 0, false);
        }
        Optimizer.Minimisation problem = new Optimizer.Minimisation(
                this::evaluate, start.point(), start.step(), QaoaSpec.maxEvaluations(settings));
        try {
            double[] last = Optimizer.named(name).minimise(problem, random);
            // The lowest of many estimates is mostly the luckiest, so the optimiser's own answer is the better one.
            return new BestAngles(
                    QaoaSpec.estimatesFromShots(settings) ? start.anglesAt(last) : best, evaluations, false);
        } catch (SearchEnded e) {
            return new BestAngles(best, evaluations, outOfTime);
        } catch (SimulationThreads.SimulationStopped e) {
            return new BestAngles(best, evaluations, true);
        }
    }

    private double evaluate(double[] point) {
        if (evaluations == QaoaSpec.maxEvaluations(settings)) {
            throw new SearchEnded();
        }
        double reserve = evaluations == 0 ? 0 : RESERVED_EVALUATIONS * quickestSeconds;
        if (budget.isSpent() || budget.secondsLeft() < reserve) {
            outOfTime = true;
            throw new SearchEnded();
        }
        double before = budget.seconds();
        Angles angles = start.anglesAt(point);
        double value = objective.applyAsDouble(angles);
        quickestSeconds = Math.min(quickestSeconds, budget.seconds() - before);
        evaluations++;
        if (value < lowest) {
            lowest = value;
            best = angles;
        }
        return value;
    }
}
