package io.qgrid.solver.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.input.InputException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PythonSpecTest {
    @Test
    void oceanGetsNoDefaultThatSomeSamplerWouldRefuse() {
        assertThat(Catalogue.named("ocean").parse(Map.of()).label()).isEqualTo("reads=1000");
    }

    @Test
    void aSimulatedDeviceIsChosenByItsTopologyAndGetsNoDefaultChainStrength() {
        assertThat(PythonSpec.OCEAN.parse(Map.of("topology", "pegasus")).label())
                .isEqualTo("reads=1000 topology=pegasus");
        assertThat(PythonSpec.OCEAN
                        .parse(Map.of("topology", "zephyr", "chain-strength", "2.50", "sweeps", "10"))
                        .label())
                .isEqualTo("chain-strength=2.5 reads=1000 sweeps=10 topology=zephyr");
        assertThatThrownBy(() -> PythonSpec.OCEAN.parse(Map.of("topology", "chimera")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("chimera", "pegasus", "zephyr");
    }

    @Test
    void aSimulatedDeviceRefusesTheSettingsOfOtherSamplers() {
        for (String setting : List.of("restarts", "annealing-time")) {
            assertThat(PythonSpec.OCEAN.parse(Map.of(setting, "2")).label()).contains(setting + "=2");
            assertThatThrownBy(() -> PythonSpec.OCEAN.parse(Map.of("topology", "pegasus", setting, "2")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll(setting, "does not apply with a topology");
        }
    }

    @Test
    void qiskitCompletesItsSettingsAsQaoaDoes() {
        assertThat(Catalogue.named("qiskit").parse(Map.of()).label()).isEqualTo("layers=1 optimizer=cobyla shots=1000");
        assertThat(PythonSpec.QISKIT
                        .parse(Map.of("gammas", "1,2", "betas", "3,4"))
                        .label())
                .isEqualTo("betas=3,4 gammas=1,2 layers=2 optimizer=none shots=1000");
    }

    @Test
    void contradictionsAreRefusedBeforeAnyJobIsSent() {
        assertThatThrownBy(() -> PythonSpec.OCEAN.parse(Map.of("beta-range", "5,1")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the hot (smaller) beta");
        assertThatThrownBy(() -> PythonSpec.QISKIT.parse(Map.of("gammas", "1,2", "betas", "3")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("one gamma and one beta for each layer");
    }
}
