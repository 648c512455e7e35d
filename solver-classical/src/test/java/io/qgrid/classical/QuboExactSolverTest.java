package io.qgrid.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.qgrid.sample.Sample;
import io.qgrid.solver.Outcome;
import io.qgrid.testing.Cases;
import org.junit.jupiter.api.Test;

class QuboExactSolverTest {
    @Test
    void findsEveryGroundStateOfTheReference() {
        for (Cases.Case known : Cases.small()) {
            for (JsonNode expected : known.expected().get("ground_states")) {
                Outcome outcome = Solving.solve(
                        "qubo-exact", known.qubo(expected.get("multiplier").asText()));
                Sample ground = outcome.readout().lowest();
                boolean feasible = expected.get("feasible").asBoolean();
                assertThat(ground.energy().doubleValue())
                        .as("%s %s", known, expected)
                        .isCloseTo(expected.get("energy").asDouble(), within(1e-9));
                assertThat(ground.feasible()).isEqualTo(feasible);
                assertThat(outcome.details())
                        .containsEntry(
                                "ground_state_tie",
                                feasible && expected.get("infeasible_too").asBoolean());
            }
        }
    }

    @Test
    void ipFindsEveryOptimumOfTheReference() {
        for (Cases.Case known : Cases.small()) {
            assertThat(Solving.optimum(known.instance()).revenue())
                    .isEqualTo(known.expected().get("optimum").asLong());
        }
    }
}
