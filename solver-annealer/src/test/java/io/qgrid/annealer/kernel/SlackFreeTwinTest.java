package io.qgrid.annealer.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.SlackFreeModel;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mukp;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.Qubo;
import io.qgrid.testing.Qubos;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class SlackFreeTwinTest {
    @ParameterizedTest
    @FieldSource("io.qgrid.annealer.Tasks#ENCODINGS")
    void theKernelsPenaltyIsTheEncodingsLeastAtEveryLoad(String encoding) {
        long[][] revenues = {{3, 1, 2, 5}, {1, 4, 4, 1}, {2, 2, 7, 3}};
        Instance instance = Mukp.of("tight", revenues, new long[] {9, 20, 11}, new long[] {0, 1, 4, 12});
        Qubo qubo = Qubos.of(instance, encoding, "0.3");
        AnnealingModel model = SlackFreeModel.of(qubo);
        SlackFreeTwin twin = new SlackFreeTwin(model, true, RandomStream.seeded(new int[] {1, 2, 3}, 0), 0);
        for (int c = 0; c < model.terms().length; c++) {
            EncodedRow encoded = qubo.rows().get(c);
            for (long load = 0; load <= 40; load++) {
                assertThat(twin.leastPenalty(model.terms()[c], (double) load - model.terms()[c].target()))
                        .isCloseTo(encoded.leastPenalty(load).doubleValue(), within(1e-9));
            }
        }
    }
}
