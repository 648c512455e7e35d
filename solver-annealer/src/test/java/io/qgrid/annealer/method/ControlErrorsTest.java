package io.qgrid.annealer.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.annealer.AnnealerSolver;
import io.qgrid.annealer.Tasks;
import io.qgrid.annealer.kernel.ReadBatch;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.MetropolisModel;
import io.qgrid.annealer.schedule.SpinForm;
import io.qgrid.encoding.Encodings;
import io.qgrid.input.InputException;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Objective;
import io.qgrid.program.Row;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.testing.Qubos;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ControlErrorsTest {
    private static final String GENERAL_METHODS = "io.qgrid.annealer.Tasks#GENERAL_METHODS";
    private static final Qubo RING = Qubo.unpenalised(Tasks.ring(300, 4, 100));

    @ParameterizedTest
    @FieldSource("io.qgrid.annealer.Tasks#ENCODINGS")
    void theSpinFormHasTheQubosEnergyButForAConstant(String encoding) {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            Qubo qubo = Tasks.tinyQubo(random, encoding);
            SpinForm spins = SpinForm.of(MetropolisModel.of(qubo, 1));
            long[] state = Bits.zeros(qubo.variables());
            double constant = qubo.energy(state).doubleValue() - energy(spins, state);
            for (int flip = 0; flip < 30; flip++) {
                Bits.set(state, random.nextInt(qubo.variables()), random.nextBoolean());
                assertThat(energy(spins, state) + constant)
                        .isCloseTo(qubo.energy(state).doubleValue(), within(1e-6));
            }
        }
    }

    @Test
    void fieldsAndCouplingsGetIndependentErrorsOfTheGivenShareOfTheLargestCoefficient() {
        double[] exact = coefficients(MetropolisModel.of(RING, 1));
        double[] first = programmed("control-error=0.02", 0);
        double[] second = programmed("control-error=0.02", ReadBatch.PER_BATCH);
        for (int k = 0; k < exact.length; k++) {
            first[k] = (first[k] - exact[k]) / (0.02 * largest(exact));
            second[k] = (second[k] - exact[k]) / (0.02 * largest(exact));
        }
        for (int[] range : new int[][] {{0, 300}, {300, 1500}}) {
            double[] one = Arrays.copyOfRange(first, range[0], range[1]);
            double[] other = Arrays.copyOfRange(second, range[0], range[1]);
            double fourErrors = 4 / Math.sqrt(one.length);
            assertThat(Arrays.stream(one).average().orElseThrow()).isCloseTo(0, within(fourErrors));
            assertThat(meanProduct(one, one)).isCloseTo(1, within(Math.sqrt(2) * fourErrors));
            assertThat(meanProduct(one, other)).isCloseTo(0, within(fourErrors));
        }
    }

    @Test
    void fourBitsGiveTheNearestOfSevenStepsOnEachSideOfZero() {
        SpinForm exact = SpinForm.of(MetropolisModel.of(RING, 1));
        double step = largest(coefficients(MetropolisModel.of(RING, 1))) / 7;
        SpinForm device = SpinForm.of(
                AnnealingMethod.of(Tasks.of(RING, "precision-bits=4")).model());
        assertThat(device.fields())
                .containsExactly(
                        Arrays.stream(exact.fields())
                                .map(h -> step * Math.rint(h / step))
                                .toArray(),
                        within(1e-5));
        assertThat(device.couplings())
                .isNotEmpty()
                .containsExactly(
                        Arrays.stream(exact.couplings())
                                .map(j -> step * Math.rint(j / step))
                                .filter(j -> j != 0)
                                .toArray(),
                        within(1e-5));
    }

    /** At a multiplier of a million, the errors choose among the feasible states. */
    @ParameterizedTest
    @FieldSource(GENERAL_METHODS)
    void aLargePenaltyDrownsTheObjectiveButSamplesAreJudgedOnTheTrueQubo(String method) {
        String settings = "reads=1280 sweeps=50 method=" + method
                + (method.equals("sa") ? " beta-range=0.1,3" : " beta-range=0.8,24");
        assertThat(shareOfBetterItem("1e6", settings)).isGreaterThan(0.75);
        assertThat(shareOfBetterItem("1.5", settings + " control-error=0.005")).isGreaterThan(0.75);
        assertThat(shareOfBetterItem("1e6", settings + " control-error=0.005")).isLessThan(0.55);
    }

    @ParameterizedTest
    @FieldSource(GENERAL_METHODS)
    void theErrorsDependOnNeitherTheThreadsNorTheNumberOfReads(String method) {
        String settings = "sweeps=2 control-error=0.1 precision-bits=5 method=" + method;
        List<String> samples = Tasks.samples(RING, settings + " reads=200");
        assertThat(Tasks.samples(RING, settings + " reads=150 threads=3"))
                .containsExactlyInAnyOrderElementsOf(samples.subList(0, 150));
    }

    @Test
    void anErrorOfZeroIsTheExactAnnealerAndAnyErrorKeepsItsSchedule() {
        String settings = "reads=3 sweeps=5";
        assertThat(Tasks.samples(RING, settings + " control-error=0")).isEqualTo(Tasks.samples(RING, settings));
        assertThat(Tasks.solve(RING, settings + " control-error=0.5").details())
                .containsAllEntriesOf(Tasks.solve(RING, settings).details())
                .containsEntry("device_scale", largest(coefficients(MetropolisModel.of(RING, 1))));
    }

    @Test
    void jobsWithoutThemKeepTheirSettingsAndSlackFreeRefusesThem() {
        assertThat(Tasks.settings("method=sa").label()).isEqualTo("method=sa reads=1000 sweeps=1000");
        for (String setting : List.of("control-error=0.01", "precision-bits=8")) {
            assertThatThrownBy(() -> Tasks.settings("method=slack-free " + setting))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("applies only to method sa or sqa, not slack-free");
        }
    }

    @Test
    void aQuboTooLargeToMultiplyOutIsRefusedOnlyWithErrors() {
        assertThat(oneHotRefusal(60_000, "method=sa")).isEmpty();
        assertThat(oneHotRefusal(60_000, "control-error=0.01")).contains("multiplied out", "limit of 1000000000");
        assertThat(oneHotRefusal(3000, "precision-bits=8")).contains("3002 variables and 4504501 couplings", "512 MiB");
    }

    private static String oneHotRefusal(long capacity, String settings) {
        Qubo qubo = Qubos.of(Qubos.knapsack(new long[] {1}, new long[] {1}, capacity), "one-hot", "1");
        return new AnnealerSolver().refusal(qubo, Tasks.settings(settings)).orElse("");
    }

    private static double shareOfBetterItem(String multiplier, String settings) {
        Row atMostOne = new Row("a", new int[] {0, 1}, new long[] {1, 1}, 0, 1, Row.Slack.FILLS_TO_HIGH, true);
        BinaryProgram program = new BinaryProgram(Objective.maximise(new long[] {6, 3}, 0), List.of(atMostOne));
        Qubo qubo = Encodings.named("pairwise")
                .qubo(program, Penalty.of(Rule.MAX_REVENUE, multiplier).lambdas(program));
        Outcome outcome = Tasks.solve(qubo, settings);
        assertThat(outcome.readout().lowest().energy()).isEqualByComparingTo("-6");
        return outcome.readout().feasibleValues().get(6L)
                / (double) outcome.readout().samples();
    }

    private static double[] programmed(String settings, int firstRead) {
        return coefficients(AnnealingMethod.of(Tasks.of(RING, settings)).model(new ReadBatch(1, firstRead, 1)));
    }

    /** The fields, then the couplings. */
    private static double[] coefficients(AnnealingModel model) {
        SpinForm spins = SpinForm.of(model);
        return DoubleStream.concat(Arrays.stream(spins.fields()), Arrays.stream(spins.couplings()))
                .toArray();
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    private static double meanProduct(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> one[k] * other[k])
                .average()
                .orElseThrow();
    }

    private static double energy(SpinForm spins, long[] state) {
        double energy = 0;
        for (int j = 0; j < spins.fields().length; j++) {
            energy += Bits.get(state, j) ? spins.fields()[j] : -spins.fields()[j];
        }
        for (int k = 0; k < spins.couplings().length; k++) {
            boolean aligned = Bits.get(state, spins.first()[k]) == Bits.get(state, spins.second()[k]);
            energy += aligned ? spins.couplings()[k] : -spins.couplings()[k];
        }
        return energy;
    }
}
