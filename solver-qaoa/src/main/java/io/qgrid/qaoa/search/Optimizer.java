package io.qgrid.qaoa.search;

import de.xypron.jcobyla.Cobyla;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimplePointChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** The derivative-free optimisers. When a search is out of evaluations or time, its function throws to end it. */
enum Optimizer {
    COBYLA {
        @Override
        double[] minimise(Minimisation problem, SplittableRandom random) {
            double[] point = problem.start().clone();
            Cobyla.findMinimum(
                    (variables, constraints, x, values) -> problem.at(x),
                    point.length,
                    0,
                    point,
                    problem.step(),
                    TOLERANCE,
                    Cobyla.IPRINT_NONE,
                    Integer.MAX_VALUE);
            return point;
        }
    },

    NELDER_MEAD {
        @Override
        double[] minimise(Minimisation problem, SplittableRandom random) {
            return new SimplexOptimizer(new SimplePointChecker<>(0, TOLERANCE))
                    .optimize(
                            MaxEval.unlimited(),
                            new ObjectiveFunction(problem::at),
                            GoalType.MINIMIZE,
                            new InitialGuess(problem.start()),
                            new NelderMeadSimplex(problem.start().length, problem.step()))
                    .getPoint();
        }
    },

    /**
     * Spall's method, with his gains {@code a / (k + 1 + A)^0.602} and {@code c / (k + 1)^0.101}. The step is divided
     * by the running root mean square of the slopes, which stands in for a calibration of {@code a}.
     */
    SPSA {
        @Override
        double[] minimise(Minimisation problem, SplittableRandom random) {
            double[] point = problem.start().clone();
            double[] direction = new double[point.length];
            // The first and last points are evaluated only so that they compete for the best.
            problem.at(point);
            int iterations = (problem.evaluations() - 2) / 2;
            double stability = 1 + iterations / 10.0;
            double squares = 0;
            for (int k = 0; k < iterations; k++) {
                Arrays.setAll(direction, i -> random.nextLong() < 0 ? -1 : 1);
                double reach = problem.step() / Math.sqrt(2.0 * point.length) / StrictMath.pow(k + 1, 0.101);
                double slope =
                        (problem.at(moved(point, direction, reach)) - problem.at(moved(point, direction, -reach)))
                                / (2 * reach);
                squares += slope * slope;
                if (slope != 0) {
                    double gain = problem.step() / point.length * StrictMath.pow(stability / (k + stability), 0.602);
                    point = moved(point, direction, -gain * slope / Math.sqrt(squares / (k + 1)));
                }
            }
            problem.at(point);
            return point;
        }
    };

    /** A function, where to begin, how far to look at first, and how often the function may be called. */
    record Minimisation(ToDoubleFunction<double[]> function, double[] start, double step, int evaluations) {
        double at(double[] point) {
            return function.applyAsDouble(point);
        }
    }

    /** A search has converged when its steps are this small. */
    private static final double TOLERANCE = 1e-4;

    static Optimizer named(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    abstract double[] minimise(Minimisation problem, SplittableRandom random);

    private static double[] moved(double[] point, double[] direction, double distance) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, i -> point[i] + distance * direction[i]);
        return moved;
    }
}
