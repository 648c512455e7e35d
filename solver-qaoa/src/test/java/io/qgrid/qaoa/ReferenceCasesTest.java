package io.qgrid.qaoa;

import static io.qgrid.qaoa.Examples.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Cases;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceCasesTest {
    static List<Cases.Case> cases() {
        return Cases.small();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void fixedAnglesGiveTheValuesOfAnIndependentImplementation(Cases.Case known) {
        assertThat(known.expected().get("qaoa")).isNotEmpty();
        for (JsonNode expected : known.expected().get("qaoa")) {
            String angles = "gammas=" + expected.get("gammas") + " betas=" + expected.get("betas");

            Outcome outcome = Examples.solve(known.qubo("1"), "shots=0 " + angles.replaceAll("[\\[\\]]", ""));

            assertThat(outcome.status()).isEqualTo(Status.OK);
            assertThat(outcome.readout()).isNull();
            assertThat(number(outcome, "qubits"))
                    .isEqualTo(known.expected().get("variables").asDouble());
            double percent = expected.get("gammas").size() == 1 ? 1e-9 : 1e-4;
            assertThat(number(outcome, "expectation"))
                    .isCloseTo(expected.get("expectation").asDouble(), withinPercentage(percent));
            for (String share : List.of("p_feasible", "p_optimal")) {
                if (expected.has(share)) {
                    assertThat(number(outcome, "exact_" + share))
                            .isCloseTo(expected.get(share).asDouble(), within(1e-6));
                }
            }
        }
    }
}
