package io.qgrid.analysis.tuning;

import io.qgrid.encoding.Encoding;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Fingerprint;
import io.qgrid.problem.Instance;
import io.qgrid.solver.Settings;
import io.qgrid.solver.SolverSpec;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/**
 * What to tune, and for how long.
 *
 * @param instances one, or a family
 * @param rule gives the scale that the multipliers multiply
 * @param bestFeasible whether a job's answer is its best feasible sample, or else its lowest-energy one
 * @param jobs the most that the sampler gets, those of the check included
 * @param seconds infinite where only the jobs count
 */
public record TuningRequest(
        List<Instance> instances,
        SolverSpec solver,
        Settings settings,
        Encoding encoding,
        Rule rule,
        boolean bestFeasible,
        long seed,
        int jobs,
        double seconds) {

    public TuningRequest {
        if (!solver.takesQubo()) {
            throw new InputException("'" + solver.label() + "' takes the model itself, so it has no penalty to tune");
        }
        if (rule == Rule.ADAPTIVE) {
            throw new InputException("the rule adaptive is a search of its own; choose another");
        }
        for (Instance instance : instances) {
            if (instance.program().rows().isEmpty()) {
                throw new InputException(InputException.quote(instance.name())
                        + " has no constraint that a choice can break, so it has no penalty to tune");
            }
        }
    }

    public String name() {
        return "tune-" + instances.get(0).name() + (instances.size() > 1 ? "-family" : "") + "-" + solver.label();
    }

    /** A hash of all that decides the jobs. Under a time limit the clock decides too, so each call gives a new id. */
    String newId() {
        Fingerprint content = new Fingerprint().add(description()).add(hasTimeLimit() ? System.currentTimeMillis() : 0);
        instances.forEach(instance -> Stream.concat(Stream.of(instance.id()), instance.labelsOutsideId())
                .forEach(content::add));
        return content.id('e');
    }

    public boolean hasTimeLimit() {
        return Double.isFinite(seconds);
    }

    /** Takes the place of an experiment file's text. */
    String description() {
        return String.join(
                "\n",
                "# A search by 'qgrid tune'.",
                "solver: " + solver.label(),
                "settings: " + settings.label(),
                "encoding: " + encoding.label(),
                "rule: " + rule.label(),
                "readout: " + (bestFeasible ? "best-feasible" : "lowest-energy"),
                "seed: " + seed,
                "jobs: " + jobs,
                hasTimeLimit() ? "time-limit: " + Decimals.print(BigDecimal.valueOf(seconds)) + "\n" : "");
    }

    /** Those of any of the instances, in the order of their first rows. */
    List<String> groups() {
        return instances.stream()
                .flatMap(instance -> encoding.groups(instance.program()).stream())
                .distinct()
                .toList();
    }
}
