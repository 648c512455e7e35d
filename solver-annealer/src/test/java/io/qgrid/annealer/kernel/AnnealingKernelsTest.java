package io.qgrid.annealer.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.qgrid.annealer.PlainQuboAnnealer;
import io.qgrid.annealer.Tasks;
import io.qgrid.annealer.method.AnnealingMethod;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Row;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Task;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Qubos;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.logging.Logger;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Every instruction set of this CPU against the Java twin. CI runs this under the sanitizers too. */
class AnnealingKernelsTest {
    private static final String METHODS = "io.qgrid.annealer.Tasks#METHODS";
    private static final String GENERAL_METHODS = "io.qgrid.annealer.Tasks#GENERAL_METHODS";

    @Test
    void everyInstructionSetOfThisCpuHasAKernel() throws IOException {
        assumeNative();
        Path cpu = Path.of("/proc/cpuinfo");
        assumeTrue(Files.exists(cpu));
        List<String> flags = List.of(Files.readString(cpu).split("\\s+"));
        List<String> expected = new ArrayList<>(List.of("java", "baseline"));
        Stream.of("avx2", "avx512dq").filter(flags::contains).forEach(flag -> expected.add(flag.replace("dq", "")));
        assertThat(AnnealingKernels.available()).map(AnnealingKernel::name).isEqualTo(expected);
    }

    @Test
    void withoutTheLibraryJavaStandsInAndSaysWhy() {
        Logger logger = Logger.getLogger(AnnealingKernels.class.getName());
        List<String> logged = new ArrayList<>();
        logger.setFilter(entry -> !logged.add(entry.getLevel() + " " + entry.getMessage()));
        try {
            assertThat(AnnealingKernels.discover("missing.so")).containsExactly(new JavaAnnealingKernel());
        } finally {
            logger.setFilter(null);
        }
        assertThat(logged).anySatisfy(line -> assertThat(line).contains("WARN", "install a C compiler"));
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void kernelsAgreeAtAwkwardCountsOfReads(String method) {
        Qubo qubo = Cases.named("mukp-3-2").qubo("0.74");
        for (int reads : new int[] {1, 3, 8, 9, 17, 31, 33, 63, 64, 65, 129}) {
            assertKernelsAgree(qubo, "method=" + method + " sweeps=3 reads=" + reads);
        }
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void kernelsAgreeAtAwkwardCountsOfVariablesUnderEveryEncoding(String method) {
        for (String encoding : Tasks.ENCODINGS) {
            for (int items : new int[] {1, 2, 63, 64, 65}) {
                Instance mdkp = KnapsackGenerator.generate(Variant.MDKP, items, 1 + items % 7, 1, 1);
                assertKernelsAgree(Qubos.of(mdkp, encoding, "1.02"), "method=" + method + " reads=18 sweeps=12");
            }
            Lambdas unequal = Lambdas.of(new BigDecimal("0.37")).with(Lambdas.SECOND, new BigDecimal("11.3"));
            Qubo mukp = Encodings.named(encoding)
                    .qubo(KnapsackGenerator.generate(Variant.MUKP, 13, 5, 1, 1).program(), unequal);
            assertKernelsAgree(mukp, "method=" + method + " reads=18 sweeps=25");
        }
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void kernelsAgreeOnDegenerateInstancesAndWithoutPenalties(String method) {
        for (String encoding : Tasks.ENCODINGS) {
            for (Instance instance : Qubos.degenerate()) {
                assertKernelsAgree(Qubos.of(instance, encoding, "1"), "method=" + method + " reads=5 sweeps=4");
                assertKernelsAgree(Qubos.of(instance, encoding, "0"), "method=" + method + " reads=5 sweeps=1");
            }
        }
    }

    /** The sizes of the weights cross the point where floats stop being exact. */
    @ParameterizedTest
    @FieldSource(METHODS)
    void kernelsAgreeAtBothPrecisions(String method) {
        Random random = new Random(1);
        List<Boolean> wide = new ArrayList<>();
        for (long heaviest = 30; heaviest < 1e13; heaviest *= 3) {
            long[][] weights = {
                random.longs(9, 0, heaviest).toArray(),
                random.longs(9, 0, heaviest).toArray()
            };
            long[] capacities = {2 * heaviest, 3 * heaviest + 1};
            Instance instance = Mdkp.of("heavy", random.longs(9, 1, 1000).toArray(), weights, capacities);
            for (String encoding : List.of("binary", "unbalanced")) {
                Qubo qubo = Qubos.of(instance, encoding, "1.02");
                String settings = "method=" + method + " reads=35 sweeps=6";
                assertKernelsAgree(qubo, settings);
                wide.add(AnnealingMethod.of(Tasks.of(qubo, settings)).isWide());
            }
        }
        assertThat(wide).startsWith(false).endsWith(true);
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void kernelsAgreeAtExtremePenaltiesAndTemperatures(String method) {
        Instance instance = Cases.named("mukp-3-2").instance();
        String settings = "method=" + method + " reads=9 sweeps=30";
        for (String encoding : Tasks.ENCODINGS) {
            for (String multiplier : List.of("1e-40", "1e-14", "1e12", "1e18")) {
                assertKernelsAgree(Qubos.of(instance, encoding, multiplier), settings);
            }
            assertKernelsAgree(Qubos.of(instance, encoding, "1"), settings + " beta-range=1e-39,1e39");
        }
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void kernelsAgreeOverLongSchedules(String method) {
        assertKernelsAgree(Cases.named("mdkp-25-10").qubo("1.02"), "method=" + method + " reads=3 sweeps=777");
    }

    @Test
    void kernelsAgreeForAnyNumberOfSlices() {
        for (int slices : new int[] {2, 3, 17}) {
            assertKernelsAgree(Cases.named("mdkp-4-3").qubo("1"), "method=sqa reads=40 sweeps=20 slices=" + slices);
        }
    }

    @ParameterizedTest
    @FieldSource(GENERAL_METHODS)
    void kernelsAgreeOnGeneralProgramsUnderEveryEncoding(String method) {
        Random random = new Random(1);
        for (String encoding : Tasks.ENCODINGS) {
            for (int trial = 0; trial < 40; trial++) {
                assertKernelsAgree(Tasks.tinyQubo(random, encoding), "method=" + method + " reads=18 sweeps=6");
            }
        }
    }

    @ParameterizedTest
    @FieldSource(GENERAL_METHODS)
    void kernelsAgreeOnSparseAndDenseProductsAtBothPrecisions(String method) {
        Row range = new Row("a", new int[] {0, 7, 64}, new long[] {3, -2, 4}, 1, 3, Row.Slack.MIRRORS_LOAD, false);
        String settings = "method=" + method + " reads=35 sweeps=4";
        for (int reach : new int[] {1, 32}) {
            List<Boolean> wide = new ArrayList<>();
            for (long largest = 3; largest < 1e12; largest *= 17) {
                for (Qubo qubo : List.of(
                        Qubo.unpenalised(Tasks.ring(65, reach, largest)),
                        Encodings.BINARY.qubo(
                                Tasks.ring(65, reach, largest, range), Lambdas.of(BigDecimal.valueOf(largest, 2))))) {
                    assertKernelsAgree(qubo, settings);
                    wide.add(AnnealingMethod.of(Tasks.of(qubo, settings)).isWide());
                }
            }
            assertThat(wide).startsWith(false, false).endsWith(true, true);
        }
    }

    /** The coefficients take each width of field. A schedule that cools and heats again stores the fields and drops them. */
    @Test
    void kernelsAgreeOnPlainQubosWhetherFieldsAreSummedOrStored() {
        assumeNative();
        Random random = new Random(1);
        for (int reach : new int[] {2, 18}) {
            Products pairs = Tasks.ring(37, reach, 1).objective().products();
            for (double size : new double[] {9, 1e5, 1e12}) {
                DoubleSupplier coefficient = () -> Math.rint(size * random.nextGaussian()) + 1;
                double[] betas = new double[44];
                Arrays.setAll(betas, k -> (k % 22 < 2 ? 0.1 : k % 22 < 20 ? 1e4 : 2) / size);
                betas[3] = 1e4; // allows no rounding
                PlainQuboAnnealer annealer = new PlainQuboAnnealer(
                                DoubleStream.generate(coefficient).limit(37).toArray(),
                                pairs.first(),
                                pairs.second(),
                                DoubleStream.generate(coefficient)
                                        .limit(pairs.size())
                                        .toArray())
                        .reads(67)
                        .initialStates(random.longs(35, 0, 1L << 37)
                                .mapToObj(bits -> new long[] {bits})
                                .toArray(long[][]::new))
                        .customBetas(betas);
                long[][] expected = annealer.anneal(new JavaAnnealingKernel()).states();
                for (AnnealingKernel kernel : NativeAnnealingKernel.supported()) {
                    assertThat(annealer.anneal(kernel).states())
                            .as(kernel.name())
                            .isDeepEqualTo(expected);
                }
            }
        }
    }

    /** Both variables have fields from 0 to the coupling. */
    @Test
    void kernelsAgreeWhereFieldsJustFitAWidthOrJustDoNot() {
        Row row = new Row("a", new int[] {0, 1}, new long[] {1, 1}, 1, 1, Row.Slack.NONE, false);
        for (long size : new long[] {(1 << 15) - 1, 1 << 15, (1 << 15) + 1, 1 << 30, (1L << 31) + 1}) {
            for (long coupling : new long[] {size, -size}) {
                Products pair = new Products(new int[] {0}, new int[] {1}, new long[] {coupling});
                Objective objective = new Objective(new long[2], pair, 0, Sense.MIN, 0);
                for (List<Row> rows : List.of(List.<Row>of(), List.of(row))) {
                    Qubo qubo = Encodings.BINARY.qubo(
                            new BinaryProgram(objective, rows), Lambdas.of(BigDecimal.valueOf(size / 2)));
                    assertKernelsAgree(qubo, "reads=40 sweeps=9");
                }
            }
        }
    }

    @ParameterizedTest
    @FieldSource(GENERAL_METHODS)
    void kernelsAgreeOnStoredFieldsBesideTermsAndWithControlErrors(String method) {
        Row row = new Row("a", new int[] {0, 7, 20}, new long[] {3, -2, 4}, 1, 3, Row.Slack.MIRRORS_LOAD, false);
        String settings =
                "reads=20 sweeps=30 beta-range=0.01,1000 method=" + method + (method.equals("sqa") ? " slices=3" : "");
        for (int reach : new int[] {2, 12}) {
            Qubo qubo = Encodings.BINARY.qubo(Tasks.ring(25, reach, 90, row), Lambdas.of(BigDecimal.TEN));
            assertKernelsAgree(qubo, settings);
            assertKernelsAgree(
                    Encodings.BINARY.qubo(Tasks.ring(25, reach, 1L << 33, row), Lambdas.of(BigDecimal.TEN)), settings);
            assertKernelsAgree(qubo, settings + " control-error=0.01 precision-bits=8");
        }
    }

    @ParameterizedTest
    @FieldSource(METHODS)
    void kernelsAgreeOnAProgramWithoutVariables(String method) {
        BinaryProgram empty = new BinaryProgram(Objective.maximise(new long[0], 0), List.of());
        assertKernelsAgree(Qubo.unpenalised(empty), "method=" + method + " reads=3 sweeps=2");
    }

    private static void assertKernelsAgree(Qubo qubo, String settings) {
        assumeNative();
        Task task = Tasks.of(qubo, settings);
        List<String> expected = Tasks.samples(new JavaAnnealingKernel(), task);
        for (AnnealingKernel kernel : NativeAnnealingKernel.supported()) {
            assertThat(Tasks.samples(kernel, task))
                    .as("%s on %s with %s", kernel.name(), qubo.program(), settings)
                    .isEqualTo(expected);
        }
    }

    /** A machine without a compiler skips these tests; CI may not. */
    private static void assumeNative() {
        assumeTrue(System.getenv("CI") != null || AnnealingKernels.class.getResource(AnnealingKernels.LIBRARY) != null);
        assertThat(AnnealingKernels.available()).hasSizeGreaterThan(1);
    }
}
