package io.qgrid.qaoa;

import static io.qgrid.qaoa.Examples.number;
import static io.qgrid.qaoa.Examples.settings;
import static io.qgrid.qaoa.Examples.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Qubos;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class LimitsTest {
    private static final String ENDLESS = "optimizer=spsa max-evaluations=100000000 time-limit=0.2";

    private final QaoaSolver solver = new QaoaSolver(new MemoryBudget(16L << 30));

    @ParameterizedTest
    @CsvSource({"binary, 34", "pairwise, 34", "one-hot, 5", "unbalanced, 40"})
    void fortyQubitsAreRefusedWithTheMemoryNeededAndWhatWouldFit(String encoding, int items) {
        long[] ones = new long[items];
        Arrays.fill(ones, 1);
        Qubo qubo = Qubos.of(Qubos.knapsack(ones, ones, 34), encoding, "1");

        assertThat(solver.refusal(qubo, settings("")).orElseThrow())
                .startsWith("40 qubits do not fit: their state vector needs 9.0 TiB, "
                        + "and the 16.0 GiB available hold 30 qubits");
        assertThat(solver.refusal(qubo, settings("shots=0"))).isEmpty();
        assertThat(solver.refusal(qubo, settings("shots=0 layers=2"))).isPresent();
    }

    @Test
    void maxQubitsRefusesSamplingButNotTheClosedForm() {
        Qubo qubo = Cases.named("mdkp-3-2").qubo("1");

        assertThat(solver.refusal(qubo, settings("max-qubits=9"))).isEmpty();
        assertThat(solver.refusal(qubo, settings("max-qubits=8")).orElseThrow())
                .startsWith("9 qubits are more than max-qubits, 8");
        assertThat(solve(qubo, "max-qubits=8 shots=0").details()).containsKey("expectation");
    }

    @Test
    void maxQubitsAdmitsAOneLayerCircuitThatNeedsNoStateVector() {
        Qubo qubo = Cases.named("mukp-3-4").qubo("1");
        assertThat(solver.refusal(qubo, settings("")).orElseThrow()).contains("set max-qubits to 31");
        assertThat(solver.refusal(qubo, settings("max-qubits=31 layers=2"))).isPresent();

        Outcome outcome = solver.solve(Examples.task(qubo, "max-qubits=31 shots=4000"));

        double feasible = outcome.readout().feasibleValues().values().stream()
                .mapToLong(count -> count)
                .sum();
        assertThat(feasible / 4000).isCloseTo(number(outcome, "exact_p_feasible"), within(0.02));
    }

    @Test
    void theClosedFormHasNoQubitLimitButItsCouplingsMustFit() {
        long[] ones = new long[100];
        Arrays.fill(ones, 1);
        Qubo qubo = Qubos.of(Qubos.knapsack(ones, ones, 50), "binary", "1");

        assertThat(number(solve(qubo, "shots=0 max-evaluations=3 device=superconducting"), "qubits"))
                .isEqualTo(106);
        assertThat(solver.refusal(qubo, settings("")).orElseThrow()).contains("over 2^109 bytes");
        assertThat(new QaoaSolver(new MemoryBudget(1 << 20))
                        .refusal(qubo, settings("shots=0"))
                        .orElseThrow())
                .startsWith("the couplings of 106 qubits need 2.1 MiB");
    }

    @Test
    void allTwelveMukpSizesFitUnderTheUnbalancedEncoding() {
        assertThat(Cases.small())
                .filteredOn(known -> known.toString().startsWith("mukp"))
                .hasSize(12)
                .allSatisfy(known -> assertThat(solver.refusal(
                                Qubos.of(known.instance(), "unbalanced", "1"), settings("layers=3 max-qubits=24")))
                        .isEmpty());
    }

    @Test
    void theTimeLimitEndsTheSearchAndKeepsItsBestAngles() {
        Qubo qubo = Cases.named("mdkp-6-4").qubo("1");
        Task task = Examples.task(qubo, ENDLESS);
        // The clock ends the search. The measurement gets an hour in place of a second, which a busy machine may need.
        TaskThreads patient = new TaskThreads(task, 3600);

        Outcome outcome = new QaoaRun(task, SimulationPlan.toSolve(qubo, task.settings(), 1 << 30), patient).solve();

        assertThat(outcome.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(outcome.readout().samples()).isEqualTo(1000);
        assertThat(outcome.readout())
                .usingRecursiveComparison()
                .isEqualTo(solve(qubo, Examples.anglesAsSettings(outcome)).readout());
        assertThat(number(outcome, "expectation"))
                .isLessThanOrEqualTo(number(solve(qubo, "optimizer=none shots=0"), "expectation"));
    }

    @Test
    void theSolverEndsAnEndlessSearchAndAllowsItsMeasurementOneSecondMore() {
        Task task = Examples.task(Cases.named("mdkp-6-4").qubo("1"), ENDLESS);

        assertThat(solver.solve(task).status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(new TaskThreads(task).stopSeconds()).isEqualTo(1.2);
        assertThat(new TaskThreads(task, 0).shouldStop()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "mdkp-6-4, layers=1000",
        "mukp-5-3, max-qubits=32 shots=1000000",
        "two-items, shots=1000000000 device=trapped-ion"
    })
    void cancellationEndsAJobThatWouldRunForLong(String name, String settings) {
        Task task = Examples.task(Cases.named(name).qubo("1"), settings);
        CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS)
                .execute(task.budget().cancellation()::request);

        assertThat(solver.solve(task).readout()).isNull();
    }

    @Test
    void jobsWaitTheirTurnForMemoryAndASmallOneDoesNotOvertake() throws InterruptedException {
        MemoryBudget budget = new MemoryBudget(10);
        List<Integer> served = new CopyOnWriteArrayList<>();
        Thread large = new Thread(() -> budget.with(10, budget(), () -> served.add(10)));
        Thread small = new Thread(() -> budget.with(1, budget(), () -> served.add(1)));

        budget.with(6, budget(), () -> {
            startAndLetWait(large);
            startAndLetWait(small);
            return served.add(6);
        });
        large.join();
        small.join();

        assertThat(served).containsExactly(6, 10, 1);
    }

    @Test
    void aWaitForMemoryCountsNeitherInTheTimeLimitNorInTheSeconds() throws InterruptedException {
        MemoryBudget budget = new MemoryBudget(1 << 30);
        long before = System.nanoTime();
        Task task = Examples.task(Cases.named("two-items").qubo("1"), "time-limit=0.001");
        Thread job = new Thread(() -> new QaoaSolver(budget).solve(task));
        // Longer than the time limit and the second that a simulation may run past it.
        long waitMillis = 1200;

        boolean stillWaits = budget.with(1 << 30, budget(), () -> {
            startAndLetWait(job);
            new CompletableFuture<>()
                    .completeOnTimeout("", waitMillis, TimeUnit.MILLISECONDS)
                    .join();
            return job.isAlive();
        });
        job.join();

        assertThat(stillWaits).isTrue();
        assertThat(task.budget().seconds() + waitMillis / 1e3).isLessThan((System.nanoTime() - before) / 1e9);
    }

    @Test
    void aClosedFormThatWouldTakeHoursIsRefusedUnlessTheAnglesAreOnlyExported() {
        // One item in 250,000 dimensions is coupled to 1,250,000 slack bits.
        long[][] weights = new long[250_000][];
        Arrays.fill(weights, new long[] {1});
        long[] capacities = new long[weights.length];
        Arrays.fill(capacities, 31);
        Qubo qubo = Qubos.of(Mdkp.of("wide", new long[] {1}, weights, capacities), "binary", "1");

        assertThat(solver.refusal(qubo, settings("shots=0")).orElseThrow()).contains("steps");
        assertThat(SimulationPlan.toSearch(qubo, settings("optimizer=none"), 1e10)
                        .measures())
                .isFalse();
    }

    @Test
    void aCancelledWaitAndAFailedJobLeaveTheBudgetWhole() {
        MemoryBudget budget = new MemoryBudget(10);
        Task cancelled = Examples.task(Cases.named("two-items").qubo("1"), "");
        cancelled.budget().cancellation().request();

        assertThatThrownBy(() -> budget.with(6, budget(), () -> budget.with(6, cancelled.budget(), () -> 0)))
                .isInstanceOf(SimulationThreads.SimulationStopped.class);

        assertThat(budget.with(10, cancelled.budget(), () -> "all")).isEqualTo("all");
    }

    private static JobBudget budget() {
        return new JobBudget(settings(""), 1, new Cancellation());
    }

    private static void startAndLetWait(Thread thread) {
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.onSpinWait();
        }
    }
}
