package io.qgrid.cli;

import static io.qgrid.cli.InProcess.qgrid;
import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.cli.terminal.ExitCode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest {
    private static final String KNAPSACK = "../examples/instances/weak-penalty.json";
    private static final String VANS = "../examples/instances/vans.csv";

    /** -6 x0 - 5 x1 + 2 (2 x0 + 2 x1 - x2 - 2 x3)^2. */
    @Test
    void writesTheQuboAtThePenaltyAskedFor() {
        InProcess export = qgrid("export", KNAPSACK, "--to", "coo", "--lambda", "2");
        assertThat(export.expect(ExitCode.DONE).lines())
                .containsExactly(
                        "# vartype=BINARY",
                        "# offset=0",
                        "# decisions=2",
                        "0 0 2",
                        "0 1 16",
                        "0 2 -8",
                        "0 3 -16",
                        "1 1 3",
                        "1 2 -8",
                        "1 3 -16",
                        "2 2 2",
                        "2 3 8",
                        "3 3 8");
        assertThat(export.err()).isEmpty();
    }

    @Test
    void pointsOutAConstantAndAnInexactEncoding() {
        assertThat(qgrid("export", VANS, "--to", "coo").err()).contains("bqm.offset = 40 ");
        assertThat(qgrid("export", VANS, "--to", "coo", "--encoding", "unbalanced")
                        .err())
                .contains("inexact");
    }

    @Test
    void writesTheIntegerProgram() {
        assertThat(qgrid("export", KNAPSACK, "--to", "LP").expect(ExitCode.DONE))
                .contains("6 x0 + 5 x1", "2 x0 + 2 x1 <= 3");
    }

    @Test
    void writesTheCircuitWithTheSettingsGiven() throws IOException {
        assertThat(qgrid(
                                "export",
                                KNAPSACK,
                                "--to",
                                "qasm",
                                "--set",
                                "optimizer=none",
                                "--set",
                                "gammas=0.01",
                                "--set",
                                "betas=-0.375")
                        .expect(ExitCode.DONE))
                .contains("OPENQASM 3", "rx(-0.75)");
        assertThat(qgrid("export", KNAPSACK, "--to", "ionq", "--seed", "7")
                        .json()
                        .get("qubits")
                        .asInt())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({
        "mps, --index, 1, unknown target 'mps'",
        "lp, --encoding, pairwise, --encoding: an integer program has no encoding",
        "coo, --set, layers=2, --set: only circuits have settings",
        "coo, --rule, adaptive, adaptive needs a solver",
        "qasm, --set, layer=2, Did you mean 'layers'?"
    })
    void refusesWhatHasNoMeaning(String target, String option, String value, String cause) {
        assertThat(qgrid("export", KNAPSACK, "--to", target, option, value).refusal())
                .contains(cause);
    }

    @Test
    void anExportThatCouldNotBeWrittenIsNoSuccess() {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        StringWriter err = new StringWriter();
        assertThat(Main.execute(closed, new PrintWriter(err, true), "export", KNAPSACK, "--to", "lp"))
                .isEqualTo(ExitCode.BAD_INPUT);
        assertThat(err.toString()).contains("incomplete");
    }
}
