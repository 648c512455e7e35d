package io.qgrid.classical;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.classical.cpsat.PenalisedModel;
import io.qgrid.classical.cpsat.PenalisedModel.Among;
import io.qgrid.classical.cpsat.QuboCosts;
import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.penalty.Lambdas;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs that can be enumerated never get past the branch and bound, so CP-SAT's model is tested alone. */
class PenalisedModelTest {
    @ParameterizedTest
    @CsvSource({"3, 3", "50, 5000", "100000000000, 6", "1000, 10000000"})
    void findsTheLowestStateOfEachKindThatIsAsLowAsTheStart(long valueBound, long coefficientBound) {
        Random random = new Random(valueBound);
        int rounded = 0;
        for (int round = 0; round < 100; round++) {
            BinaryProgram program = round % 5 == 0
                    ? RandomInstances.of(random, valueBound, coefficientBound).program()
                    : RandomPrograms.mixed(random, valueBound, coefficientBound);
            Encoding encoding = Encodings.ALL.get(round % Encodings.ALL.size());
            Qubo qubo = RandomPrograms.qubo(
                    random,
                    program,
                    coefficientBound > 100 && encoding.label().equals("one-hot") ? Encodings.BINARY : encoding);
            long[] start = qubo.withBestSlack(Bits.zeros(program.decisions()));
            PenalisedModel model = QuboCosts.model(qubo, Bits.zeros(program.decisions()));
            if (!model.fits()) {
                continue;
            }
            rounded += model.isRounded() ? 1 : 0;
            for (Among among : Among.values()) {
                BigDecimal least = Qubos.states(program.decisions())
                        .filter(state -> among == Among.ALL || program.isFeasible(state) == (among == Among.FEASIBLE))
                        .map(state -> qubo.energy(qubo.withBestSlack(state)))
                        .reduce(qubo.energy(start), BigDecimal::min);
                PenalisedModel.Best best = model.maximise(among, Solving.budget("600"));
                assertThat(best.isProven()).isTrue();
                assertThat(qubo.energy(qubo.withBestSlack(best.state())))
                        .as("round %d, %s", round, among)
                        .isEqualByComparingTo(least);
                assertThat(best.bound()).isEqualTo(model.score(best.state()));
            }
        }
        assertThat(rounded).isPositive();
    }

    /** One item of two fits, and taking both gains 5. A rounded model cannot tell these penalties apart. */
    @ParameterizedTest
    @CsvSource({"4.999999999999999999999, false", "5, false", "5.000000000000000000001, true"})
    void findsATieExactlyAtTheCriticalPenalty(BigDecimal lambda, boolean staysFeasible) {
        BinaryProgram program = Programs.linear(Sense.MIN, new long[] {-6, -5}, new long[] {-2, -2, -3, 0})
                .program();
        Qubo qubo = Encodings.BINARY.qubo(program, Lambdas.of(lambda));
        PenalisedModel model = QuboCosts.model(qubo, Bits.parse("10"));

        assertThat(program.isFeasible(
                        model.maximise(Among.INFEASIBLE, Solving.budget("600")).state()))
                .isEqualTo(staysFeasible);
    }
}
