package io.qgrid.analysis.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Orders trials, the best first: by their own merit, or by that of the trials around them. */
final class TrialRanking {
    /** Only the best by merit are ranked by their neighbours, which keeps the cost linear in the trials. */
    private static final int CANDIDATES = 100;

    /** The distance, in powers of 2 for each group, at which a neighbour still counts for much. */
    private static final double BANDWIDTH = 0.3;

    /** Each neighbourhood gets one more trial of this rank, so that a lone lucky trial does not lead. */
    private static final double PRIOR_RANK = 0.4;

    private final List<Trial> byMerit;

    /** In the order of {@link #byMerit}: the share of all trials that are worse, with ties counted as half. */
    private final double[] ranks;

    TrialRanking(List<Trial> trials, ToDoubleFunction<Trial> merit) {
        SortedMap<Double, List<Trial>> ties = new TreeMap<>(Comparator.reverseOrder());
        trials.forEach(trial -> ties.computeIfAbsent(merit.applyAsDouble(trial), key -> new ArrayList<>())
                .add(trial));
        byMerit = new ArrayList<>();
        ranks = new double[trials.size()];
        for (List<Trial> equal : ties.values()) {
            int better = byMerit.size();
            Arrays.fill(ranks, better, better + equal.size(), 1 - (better + equal.size() / 2.0) / ranks.length);
            byMerit.addAll(equal);
        }
    }

    List<Trial> byMerit() {
        return byMerit;
    }

    /** It averages ranks, since merits would let the failures beyond an edge outweigh all that is gained near it. */
    List<Trial> byNeighbourhood() {
        double[] means = byMerit.stream()
                .limit(CANDIDATES)
                .mapToDouble(trial -> meanRankAround(trial.point()))
                .toArray();
        return IntStream.range(0, means.length)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> -means[t]))
                .map(byMerit::get)
                .toList();
    }

    private double meanRankAround(double[] centre) {
        double weights = 1;
        double sum = PRIOR_RANK;
        for (int t = 0; t < ranks.length; t++) {
            double[] point = byMerit.get(t).point();
            double squares = 0;
            for (int g = 0; g < centre.length; g++) {
                squares += (point[g] - centre[g]) * (point[g] - centre[g]);
            }
            double weight = StrictMath.exp(-squares / centre.length / (2 * BANDWIDTH * BANDWIDTH));
            weights += weight;
            sum += weight * ranks[t];
        }
        return sum / weights;
    }
}
