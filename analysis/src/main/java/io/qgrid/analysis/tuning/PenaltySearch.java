package io.qgrid.analysis.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Searches for a multiplier per group, on a logarithmic scale. The best penalties usually lie just above those at which no
 * sample is feasible, in a narrow window below a wide and noisy plateau. So it scans the common scale, walks to the edge of
 * feasibility, tries points near the best so far, and lets a few scales race. Equal trials give equal steps.
 */
final class PenaltySearch {
    /** Runs the jobs that the search asks for. */
    interface Trials {
        /** One trial for each probe, in their order. */
        List<Trial> run(List<Trial.Probe> probes);

        /** See {@link Trial#merit}. */
        double merit(Trial trial);

        /** How many more jobs the search may run. */
        int left();
    }

    /** Multipliers stay between 2^-40 and 2^40. */
    private static final double LIMIT = 40;

    /** Both lists are in the order of promise, since a small budget cuts them short. */
    private static final double[] SCANNED_SCALES = {0, 3, -3, 6, -6, 9, 13, -10};

    private static final double[] RACED_SCALES = {0.2, 0.6, -0.1, 1.2, -0.4, 2.5};

    /** The walk takes more steps only while nothing is feasible. */
    private static final int WALK_STEPS = 12;

    /** The shares of the budget at which the walk and the refinement end at the latest. */
    private static final double WALK_END = 0.5;

    private static final double REFINEMENT_END = 0.7;
    private static final int REFINEMENT_ROUNDS = 32;
    private static final double GUIDED_SHARE = 0.3;

    /** Values of a family's instances compare only against the best seen on each, which takes some jobs to find. */
    private static final int JOBS_PER_INSTANCE = 12;

    private final List<String> groups;
    private final int instances;
    private final Trials trials;
    private final Random random;
    private final List<Trial> seen = new ArrayList<>();

    PenaltySearch(List<String> groups, int instances, long seed, Trials trials) {
        this.groups = groups;
        this.instances = instances;
        this.trials = trials;
        random = new Random(seed);
    }

    /** Returns the best point; see {@link Trial.Probe}. */
    double[] run() {
        List<double[]> scan = scaled(new double[groups.size()], SCANNED_SCALES);
        // The first round is short, so that a budget in seconds learns early how long a job takes.
        tryOnFirstInstance(scan.subList(0, 2));
        tryOnFirstInstance(scan.subList(2, scan.size()));
        walk(seen.stream()
                .filter(Trial::hasFeasible)
                .map(Trial::point)
                .min(Comparator.comparingDouble(point -> point[0]))
                .orElseGet(() -> ranking().byMerit().get(0).point()));
        refine();
        List<double[]> finalists =
                new ArrayList<>(scaled(ranking().byNeighbourhood().get(0).point(), RACED_SCALES));
        finalists.add(
                2,
                Collections.max(seen, Comparator.comparingDouble(Trial::feasibleShare))
                        .point());
        return race(finalists);
    }

    /**
     * Lowers every group while enough samples are feasible. Otherwise it raises those that the lowest-energy samples break,
     * and lets the others sink slowly. A group's step grows while its direction holds, and halves when it turns. This
     * needs no feasible sample, and its cost does not grow with the number of groups.
     */
    private void walk(double[] start) {
        double[] point = start.clone();
        double[] steps = new double[point.length];
        for (int step = 0;
                progress() < WALK_END && (step < WALK_STEPS || seen.stream().noneMatch(Trial::hasFeasible));
                step++) {
            List<Trial> round = tryOnFirstInstance(scaled(point, new double[] {-0.2, 0.2}));
            boolean enough = round.stream()
                            .mapToDouble(Trial::chanceOfFeasible)
                            .average()
                            .orElse(0)
                    >= 0.8;
            for (int g = 0; g < point.length; g++) {
                String group = groups.get(g);
                if (enough || round.stream().anyMatch(trial -> trial.broken().contains(group))) {
                    steps[g] = nextStep(steps[g], enough ? -1 : 1);
                    point[g] += steps[g];
                } else {
                    point[g] -= 0.2;
                }
            }
            Arrays.setAll(point, g -> bounded(point[g]));
        }
    }

    private static double nextStep(double last, int direction) {
        double length = last == 0 ? 1 : Math.abs(last) * (last * direction > 0 ? 1.25 : 0.5);
        return direction * Math.max(0.25, Math.min(2, length));
    }

    /** Steps away from the best trials, ever less far. Half start from those whose neighbours did well too. */
    private void refine() {
        while (progress() < REFINEMENT_END) {
            int budget = seen.size() + trials.left();
            int inUse = Math.min(instances, Math.max(2, budget / JOBS_PER_INSTANCE));
            double width = StrictMath.pow(0.5, progress() / REFINEMENT_END);
            TrialRanking ranking = ranking();
            List<List<Trial>> parents = List.of(ranking.byNeighbourhood(), ranking.byMerit());
            List<Trial.Probe> probes = new ArrayList<>();
            while (probes.size() < Math.min(trials.left(), Math.max(4, budget / REFINEMENT_ROUNDS))) {
                Trial parent = parents.get(probes.size() % 2).get(random.nextInt(1 + (int) Math.sqrt(seen.size()) / 2));
                double[] step = random.nextDouble() < GUIDED_SHARE ? guidedStep(parent) : randomStep();
                double[] point = IntStream.range(0, step.length)
                        .mapToDouble(g -> bounded(parent.point()[g] + width * step[g]))
                        .toArray();
                probes.add(new Trial.Probe(point, random.nextInt(inUse)));
            }
            run(probes);
        }
    }

    /** Moves one group or a few, and half of the time all groups together as well. */
    private double[] randomStep() {
        boolean together = random.nextBoolean();
        double[] step = new double[groups.size()];
        Arrays.fill(step, together ? random.nextGaussian() : 0);
        do {
            step[random.nextInt(step.length)] += (together ? 0.5 : 1.5) * random.nextGaussian();
        } while (random.nextInt(3) == 0);
        return step;
    }

    /** Where feasible samples are plenty it lowers some of the groups that hold, and elsewhere it raises the broken ones. */
    private double[] guidedStep(Trial parent) {
        boolean plenty = parent.chanceOfFeasible() >= 0.95;
        List<String> movable = new ArrayList<>(groups);
        movable.removeIf(group -> parent.broken().contains(group) == plenty);
        if (movable.isEmpty()) {
            return randomStep();
        }
        Collections.shuffle(movable, random);
        Set<String> moved =
                Set.copyOf(movable.subList(0, plenty ? 1 + random.nextInt((movable.size() + 1) / 2) : movable.size()));
        double length = Math.abs(random.nextGaussian()) * (plenty ? -1.5 : 1);
        return groups.stream()
                .mapToDouble(group -> moved.contains(group) ? length : 0)
                .toArray();
    }

    /**
     * Gives the finalists the same instances and fresh seeds, and drops the worse half until one is left. Means count
     * here, and not ranks, so a scale at which some jobs or some of a family's instances fail loses.
     */
    private double[] race(List<double[]> finalists) {
        int start = seen.size();
        int instance = 0;
        List<double[]> left =
                new ArrayList<>(finalists.subList(0, Math.max(1, Math.min(finalists.size(), trials.left() / 2))));
        while (left.size() > 1 && trials.left() >= left.size()) {
            int heats = Integer.SIZE - Integer.numberOfLeadingZeros(left.size() - 1);
            List<Trial.Probe> probes = new ArrayList<>();
            for (int repeats = Math.max(1, trials.left() / heats / left.size()); repeats > 0; repeats--) {
                instance = (instance + 1) % instances;
                for (double[] point : left) {
                    probes.add(new Trial.Probe(point, instance));
                }
            }
            run(probes);
            IdentityHashMap<double[], Double> totals = new IdentityHashMap<>();
            seen.subList(start, seen.size())
                    .forEach(trial -> totals.merge(trial.point(), trials.merit(trial), Double::sum));
            left.sort(Comparator.comparingDouble(point -> -totals.getOrDefault(point, 0.0)));
            left.subList((left.size() + 1) / 2, left.size()).clear();
        }
        return left.get(0);
    }

    /** For as many points as the budget allows. */
    private List<Trial> tryOnFirstInstance(List<double[]> points) {
        return run(points.stream()
                .limit(trials.left())
                .map(point -> new Trial.Probe(point, 0))
                .toList());
    }

    private List<Trial> run(List<Trial.Probe> probes) {
        List<Trial> round = probes.isEmpty() ? List.of() : trials.run(probes);
        seen.addAll(round);
        return round;
    }

    private TrialRanking ranking() {
        return new TrialRanking(seen, trials::merit);
    }

    /** The share of the search's budget that is spent. */
    private double progress() {
        return (double) seen.size() / (seen.size() + trials.left());
    }

    private static List<double[]> scaled(double[] point, double[] scales) {
        return Arrays.stream(scales)
                .mapToObj(scale ->
                        Arrays.stream(point).map(x -> bounded(x + scale)).toArray())
                .toList();
    }

    private static double bounded(double x) {
        return Math.max(-LIMIT, Math.min(LIMIT, x));
    }
}
