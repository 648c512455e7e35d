package io.qgrid.annealer.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.annealer.AnnealerSolver;
import io.qgrid.annealer.Tasks;
import io.qgrid.annealer.kernel.AnnealingKernels;
import io.qgrid.encoding.Encodings;
import io.qgrid.format.InstanceFiles;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.solver.Task;
import io.qgrid.testing.Programs;
import io.qgrid.testing.PublicFiles;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** Slack-free on programs that are not packing programs. */
class SlackFreeWalkTest {
    private static final String ENCODINGS = "io.qgrid.annealer.Tasks#ENCODINGS";
    private static final String BRIEFLY = "method=slack-free reads=8 sweeps=200";
    private static final List<String> LAMBDAS = List.of("0", "0.001", "0.3", "2", "15", "1e9");

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void findsTheGroundStateOfTinyProgramsWhereOneHotRowsArePenalised(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Qubo qubo = Tasks.tinyQubo(random, encoding);
            assertFindsLeastEnergy(qubo, BRIEFLY + " one-hot-rows=penalty", state -> true);
        }
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void findsTheLeastEnergyAmongAssignmentsAndPermutations(String encoding) {
        Random random = new Random(1);
        for (String lambda : LAMBDAS) {
            for (boolean permutation : List.of(false, true)) {
                BinaryProgram program = assignment(random, 3, permutation);
                Qubo qubo = Encodings.named(encoding).qubo(program, Lambdas.of(new BigDecimal(lambda)));
                assertFindsLeastEnergy(qubo, BRIEFLY, state -> satisfiesOneHotRows(program, state));
                assertFindsLeastEnergy(
                        qubo, "method=slack-free reads=32 sweeps=200 one-hot-rows=penalty", state -> true);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 6", "true, 12"})
    void everySampleSatisfiesTheKeptRowsWithoutAnyPenalty(boolean permutation, long kept) {
        BinaryProgram program = assignment(new Random(1), 6, permutation);
        Qubo qubo = Encodings.BINARY.qubo(program, Lambdas.of(BigDecimal.ZERO));
        String settings = "method=slack-free reads=50 sweeps=5";
        assertThat(Tasks.solve(qubo, settings).details()).containsEntry("kept_rows", kept);
        assertThat(Tasks.samples(qubo, settings)).allMatch(sample -> satisfiesOneHotRows(program, Bits.parse(sample)));
        assertThat(Tasks.solve(qubo, settings + " one-hot-rows=penalty").details())
                .containsEntry("kept_rows", 0L);
    }

    /** Each pair of the three bits has exactly one set, which no choice satisfies. */
    @Test
    void aOneHotRowThatOverlapsAKeptOneIsPenalised() {
        long[][] rows = {{1, 1, 0, 1, 1}, {0, 1, 1, 1, 1}, {-2, 0, -2, -2, -2}};
        BinaryProgram program =
                Programs.linear(Sense.MAX, new long[] {9, 8, 7}, rows).program();
        Qubo qubo = Encodings.BINARY.qubo(program, Lambdas.of(BigDecimal.ONE));
        assertThat(Tasks.solve(qubo, BRIEFLY).details()).containsEntry("kept_rows", 1L);
        assertFindsLeastEnergy(qubo, BRIEFLY, state -> Bits.get(state, 0) != Bits.get(state, 1));
    }

    /** From 511 to 512 every bit changes, so flips alone leave about half of the variables one short. */
    @Test
    void integersStepAcrossPowersOfTwo() {
        int size = 20;
        int[] each = IntStream.range(0, size).toArray();
        Polynomial squares = new Polynomial(
                size * 512L * 512,
                LongStream.generate(() -> -1024).limit(size).toArray(),
                each,
                each,
                LongStream.generate(() -> 1).limit(size).toArray(),
                0);
        List<Variable> variables = IntStream.range(0, size)
                .mapToObj(v -> new Variable("x" + v, 0, 1000))
                .toList();
        Qubo qubo = Qubo.unpenalised(program(variables, squares, List.of()));
        assertThat(Tasks.solve(qubo, "method=slack-free reads=1")
                        .readout()
                        .lowest()
                        .energy())
                .isEqualByComparingTo("0");
    }

    @Test
    void amongEqualEnergiesEveryReadReturnsTheFeasibleChoice() {
        Instance instance = Programs.linear(Sense.MIN, new long[] {5, 6}, new long[] {1, 1, 1, 2});
        Qubo qubo = Encodings.BINARY.qubo(instance.program(), Lambdas.of(BigDecimal.valueOf(5)));
        assertThat(Tasks.solve(qubo, BRIEFLY).readout().feasibleValues()).isEqualTo(Map.of(-5L, 8L));
    }

    @Test
    void anEqualityNearABillionIsMetExactly() {
        long[] row = {500_000_001, 500_000_002, 500_000_001, -1, 1_000_000_002, 1_000_000_002};
        Instance instance = Programs.linear(Sense.MAX, new long[] {9, 8, 2, -3}, row);
        Qubo qubo = Encodings.BINARY.qubo(instance.program(), Lambdas.of(BigDecimal.TEN.pow(12)));
        assertThat(Bits.print(Tasks.solve(qubo, BRIEFLY).readout().lowest().state(), 4))
                .isEqualTo("1101");
    }

    @ParameterizedTest
    @FieldSource(ENCODINGS)
    void samplesDependOnTheSeedAndTheReadAlone(String encoding) {
        Qubo qubo = Encodings.named(encoding).qubo(assignment(new Random(1), 12, true), Lambdas.of(BigDecimal.TEN));
        String settings = "method=slack-free sweeps=3 reads=";
        List<String> samples = Tasks.samples(qubo, settings + 40);
        assertThat(samples).doesNotHaveDuplicates();
        assertThat(Tasks.samples(qubo, settings + "40 threads=3")).containsExactlyInAnyOrderElementsOf(samples);
        assertThat(Tasks.samples(qubo, settings + 7)).isEqualTo(samples.subList(0, 7));
        assertThat(Tasks.samples(AnnealingKernels.fastest(), Task.of(qubo, Tasks.settings(settings + 40), 2)))
                .doesNotContainAnyElementsOf(samples);
    }

    @Test
    void theObjectivesUnitChangesNoSample() {
        long[] row = {3, -11, 14, 19, -5, 7, 9, 10, 12};
        long[] costs = {8, 47, -10, 5, 16, 21, -33};
        long[] scaled = Arrays.stream(costs).map(cost -> 1024 * cost).toArray();
        String settings = "method=slack-free reads=30 sweeps=4";
        assertThat(Tasks.samples(Qubos.of(Programs.linear(Sense.MIN, scaled, row), "binary", "1"), settings))
                .isEqualTo(Tasks.samples(Qubos.of(Programs.linear(Sense.MIN, costs, row), "binary", "1"), settings));
    }

    /** A job that fails to stop would take days, so the timeout is no test of speed. */
    @Test
    @Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aTimeLimitEndsALongReadWithItsBestSoFar() {
        Qubo qubo = Encodings.BINARY.qubo(assignment(new Random(1), 4, true), Lambdas.of(BigDecimal.valueOf(1000)));
        Outcome outcome = Tasks.solve(qubo, "method=slack-free sweeps=1000000000 time-limit=0.01 beta-range=0.25,4");
        assertThat(outcome.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(outcome.readout().samples()).isEqualTo(1);
        assertThat(outcome.details())
                .containsEntry("reads_finished", 0L)
                .containsEntry("beta_hot", 0.25)
                .containsEntry("kernel", "java");
    }

    @ParameterizedTest
    @CsvSource({
        "layouts/gap1.txt, gap, MAX, 336",
        "layouts/had12.dat, qaplib, MIN, 1652",
        "layouts/jeu_100_25_1.txt, qkp, MAX, 18558",
        "programs/p0033.mps.gz, mps, MIN, 3089",
        "programs/lseu.mps.gz, mps, MIN, 1120",
        "programs/stein27.mps.gz, mps, MIN, 18"
    })
    void reachesThePublishedOptimumAtTheDefaultPenalty(String file, String format, Sense sense, BigDecimal optimum) {
        Instance instance = InstanceFiles.reading(PublicFiles.path(file), format, sense)
                .instances()
                .get(0);
        Sample lowest = Tasks.solve(Qubos.of(instance, "binary", "1.02"), "method=slack-free reads=8")
                .readout()
                .lowest();
        assertThat(lowest.feasible()).isTrue();
        assertThat(instance.program().objective().inUserTerms(lowest.value())).isEqualByComparingTo(optimum);
    }

    private static void assertFindsLeastEnergy(Qubo qubo, String settings, Predicate<long[]> allowed) {
        BigDecimal least = Qubos.states(qubo.program().decisions())
                .filter(allowed)
                .map(decisions -> qubo.energy(qubo.withBestSlack(decisions)))
                .min(Comparator.naturalOrder())
                .orElseThrow();
        assertThat(new AnnealerSolver().refusal(qubo, Tasks.settings(settings))).isEmpty();
        assertThat(Tasks.solve(qubo, settings).readout().lowest().energy()).isEqualByComparingTo(least);
    }

    private static boolean satisfiesOneHotRows(BinaryProgram program, long[] state) {
        return program.rows().stream()
                .filter(row -> row.group().equals("one-hot"))
                .allMatch(row -> row.load(state) == 1);
    }

    /**
     * A square matrix of bits with one set in each row, and for a permutation in each column too. Its bits and those
     * rows come in random order. It has a random quadratic objective, and a two-sided row with both signs.
     */
    private static BinaryProgram assignment(Random random, int side, boolean permutation) {
        int size = side * side;
        List<Integer> cells = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        Collections.shuffle(cells, random);
        List<Constraint> constraints = new ArrayList<>();
        for (int line = 0; line < (permutation ? 2 : 1) * side; line++) {
            int own = line;
            int[] bits = IntStream.range(0, size)
                    .filter(bit -> cells.get(bit) / side == own || side + cells.get(bit) % side == own)
                    .toArray();
            long[] ones = LongStream.generate(() -> 1).limit(side).toArray();
            constraints.add(new Constraint("line_" + line, "one-hot", bits, ones, 0, 1L, 1L));
        }
        long[] weights = random.longs(size, 1, 6)
                .map(weight -> random.nextInt(3) == 0 ? -weight : weight)
                .toArray();
        constraints.add(new Constraint("load", "load", IntStream.range(0, size).toArray(), weights, 0, 1L, 4L));
        Collections.shuffle(constraints, random);
        Polynomial objective = new Polynomial(
                0,
                random.longs(size, -9, 10).toArray(),
                random.ints(2L * size, 0, size).toArray(),
                random.ints(2L * size, 0, size).toArray(),
                random.longs(2L * size, -6, 7).toArray(),
                0);
        return program(
                IntStream.range(0, size)
                        .mapToObj(v -> new Variable("x" + v, 0, 1))
                        .toList(),
                objective,
                constraints);
    }

    private static BinaryProgram program(List<Variable> variables, Polynomial objective, List<Constraint> constraints) {
        return new GeneralProgram(
                        new GeneralProgram.Definition("test", Sense.MIN, variables, objective, constraints, null))
                .program();
    }
}
