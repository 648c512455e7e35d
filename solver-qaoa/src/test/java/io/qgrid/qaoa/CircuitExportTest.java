package io.qgrid.qaoa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.TooLargeException;
import io.qgrid.solver.Outcome;
import io.qgrid.testing.Cases;
import io.qgrid.testing.Qubos;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Qiskit and IonQ's client make of the exports is checked by {@code .ci/checks/circuits}. */
class CircuitExportTest {
    @Test
    void qasmHasQiskitsAngles() throws IOException {
        // -3x + 3(x - y)^2 = 1.5 Z0 - 1.5 Z0 Z1
        Qubo qubo = Qubos.of(Qubos.knapsack(new long[] {3}, new long[] {1}, 1), "binary", "1");
        StringBuilder text = new StringBuilder();

        CircuitExport.qasm(Examples.task(qubo, "gammas=0.25 betas=-0.35"), text);

        assertThat(text.toString()).startsWith("OPENQASM 3.0;\n").endsWith("""
                        qubit[2] q;
                        bit[2] c;
                        h q[0];
                        h q[1];
                        rz(0.75) q[0];
                        rzz(-0.75) q[0], q[1];
                        rx(-0.7) q[0];
                        rx(-0.7) q[1];
                        c = measure q;
                        """);
    }

    @ParameterizedTest
    @CsvSource({"mukp-6-4, shots=0", "mdkp-3-2, layers=2 optimizer=spsa estimator=shots device=superconducting"})
    void theExportIsTheCircuitThatTheSolverMeasures(String name, String settings) throws IOException {
        Qubo qubo = Cases.named(name).qubo("1");
        Outcome solved = Examples.solve(qubo, settings);
        StringBuilder text = new StringBuilder();

        CircuitExport.ionq(Examples.task(qubo, settings), text);

        JsonNode circuit = new ObjectMapper().readTree(text.toString()).get("circuit");
        assertThat(circuit)
                .filteredOn(gate -> gate.has("controls") || gate.get("targets").size() == 2)
                .hasSize((int) Examples.number(solved, "two_qubit_gates"));
        assertThat(circuit.get(circuit.size() - 1).get("rotation").asDouble())
                .isEqualTo(
                        2 * Examples.angles(solved).beta(Examples.angles(solved).layers() - 1));
    }

    @Test
    void aCircuitTooLargeToOptimiseIsExportedOnlyWithFixedAngles() throws IOException {
        Qubo qubo = Cases.named("mukp-6-4").qubo("1");
        StringBuilder text = new StringBuilder();

        assertThatThrownBy(() -> CircuitExport.qasm(Examples.task(qubo, "layers=2"), text))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("optimizer none");
        assertThat(text).isEmpty();

        CircuitExport.qasm(Examples.task(qubo, "layers=2 optimizer=none"), text);
        assertThat(text).contains("qubit[50] q;");
    }
}
