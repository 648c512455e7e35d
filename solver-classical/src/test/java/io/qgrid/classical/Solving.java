package io.qgrid.classical;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Solver;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.Catalogue;
import io.qgrid.solver.spec.ClassicalSpec;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the classical solvers as a job does. */
final class Solving {
    private Solving() {}

    static Solver solver(String name) {
        return Stream.of(ClassicalSpec.values()).map(Catalogue::load).toList().stream()
                .filter(solver -> solver.spec().label().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static Outcome solve(String name, Qubo qubo) {
        return solve(name, qubo, Map.of(), 1);
    }

    static Outcome solve(String name, Qubo qubo, Map<String, String> settings, long seed) {
        Solver solver = solver(name);
        return solver.solve(Task.of(qubo, solver.spec().parse(settings), seed));
    }

    static JobBudget budget(String seconds) {
        return new JobBudget(
                ClassicalSpec.CRITICAL_PENALTY.parse(Map.of("time-limit", seconds)), 1, new Cancellation());
    }

    static Sample optimum(Instance instance) {
        Outcome outcome = solve("ip", Qubo.unpenalised(instance.program()));
        assertThat(outcome.status()).as(instance.name()).isEqualTo(Status.OK);
        assertThat(outcome.readout().lowest().feasible()).isTrue();
        return outcome.readout().lowest();
    }

    /** The paper's twelve sizes, {@code count} times each. */
    static List<Instance> paperInstances(Variant variant, int count) {
        return IntStream.range(0, 12 * count)
                .<Instance>mapToObj(k -> KnapsackGenerator.generate(variant, 3 + k % 4, 2 + k / 4 % 3, 1 + k / 12, 1))
                .toList();
    }

    /** A single knapsack; {@code row} is its weights and then its capacity. */
    static Instance decimal(String revenues, String row) {
        Amounts scaled = amounts(revenues);
        return Variant.MDKP.of(
                new Knapsack.Data("decimal", scaled, List.of(amounts(row)), Labels.numbered(scaled.size(), 1), null));
    }

    private static Amounts amounts(String numbers) {
        return Amounts.of(Arrays.stream(numbers.split(" ")).map(BigDecimal::new).toList());
    }
}
