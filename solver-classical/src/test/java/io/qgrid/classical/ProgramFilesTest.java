package io.qgrid.classical;

import static io.qgrid.classical.Solving.budget;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.classical.critical.CriticalPenalty;
import io.qgrid.classical.critical.GroupPenalties;
import io.qgrid.encoding.Encodings;
import io.qgrid.export.LpWriter;
import io.qgrid.format.InstanceFiles;
import io.qgrid.input.Decimals;
import io.qgrid.penalty.Lambdas;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Cases;
import io.qgrid.testing.PublicFiles;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs from files, whose answers other tools found. */
class ProgramFilesTest {

    @Test
    void findsEveryValueOfTheReferencePrograms() throws IOException {
        JsonNode cases = new ObjectMapper().readTree(getClass().getResourceAsStream("/reference/programs.json"));
        assertThat(cases).hasSize(12);
        for (JsonNode known : cases) {
            BinaryProgram program = read(known.get("lp").asText());
            CriticalPenalty critical = CriticalPenalty.find(program, budget("600"));
            assertThat(program.objective().inUserTerms(critical.optimum().value()))
                    .isEqualByComparingTo(known.get("optimum").decimalValue());
            assertThat(critical.lower())
                    .isEqualTo(critical.upper())
                    .hasToString(known.get("critical").asText());
            GroupPenalties groups = GroupPenalties.find(program, critical, budget("600"));
            assertThat(groups.isProven()).isTrue();
            assertThat(groups.sum().doubleValue())
                    .isCloseTo(known.get("least_sum").asDouble(), within(1e-8));
            assertThat(known.get("ground_energy_at_lambda").properties())
                    .isNotEmpty()
                    .allSatisfy(energy -> {
                        Qubo qubo = Encodings.BINARY.qubo(program, Lambdas.of(new BigDecimal(energy.getKey())));
                        assertThat(Solving.solve("qubo-exact", qubo)
                                        .readout()
                                        .lowest()
                                        .energy())
                                .isEqualByComparingTo(energy.getValue().decimalValue());
                    });
        }
    }

    @Test
    void aKnapsackExportedAsLpAndReadBackKeepsItsOptimumAndCriticalPenalty() throws IOException {
        List<Instance> knapsacks = new ArrayList<>(List.of(Solving.decimal("0.3 0.45", "0.2 0.35 0.4")));
        Cases.small().forEach(known -> knapsacks.add(known.instance()));
        for (Instance knapsack : knapsacks) {
            StringWriter text = new StringWriter();
            LpWriter.write(knapsack, text);
            BinaryProgram copy = read(text.toString());
            CriticalPenalty before = CriticalPenalty.find(knapsack.program(), budget("600"));
            CriticalPenalty after = CriticalPenalty.find(copy, budget("600"));
            assertThat(copy.objective().inUserTerms(after.optimum().value()))
                    .isEqualByComparingTo(knapsack.program()
                            .objective()
                            .inUserTerms(before.optimum().value()));
            assertThat(after.lower()).isEqualTo(after.upper()).isEqualTo(before.lower());
        }
    }

    private static BinaryProgram read(String lp) {
        return InstanceFiles.parse(lp, "model", "lp").get(0).program();
    }

    @ParameterizedTest
    @CsvSource({
        "programs/p0033.mps.gz, , , 3089",
        "programs/p0033.gurobi.lp, , , 3089",
        "programs/lseu.mps.gz, , , 1120",
        "programs/stein27.mps.gz, , , 18",
        "programs/gt2.mps.gz, , , 21166",
        "programs/enigma.mps.gz, , , 0",
        "programs/block_milp.lp, , , -88",
        "programs/ms_03_050_002.lp, , , 0",
        "programs/farm.lp, , , 10",
        "programs/farm-unconstrained.lp, , , 10",
        "programs/farm-unconstrained.gurobi.mps, , , 10",
        "programs/farm-unconstrained.dimod.lp, , , -10",
        "programs/karate.lp.xz, , , 20",
        "programs/stp_s003_l1_t2_h3_rs24098.lp, , , 4",
        "programs/bqp_a010_t10_s00_b004_l0.lp.xz, , , -231120",
        "programs/op_ip1.lp, , , 6",
        "programs/conti.lp, , , 245",
        "programs/Sudoku.lp, , , 0",
        "programs/integer_default_bounds.mps, , , 0",
        "programs/stein27_inf.lp, , , infeasible",
        "qubo/ms_03_050_002.qs, , , 0",
        "qubo/labs008.qs, , , 8",
        "qubo/farm.qs, , , -10",
        "qubo/bqp50_1.qubo, , MAX, 2098",
        "qubo/bqp50_1.qubo, , MIN, -5176",
        "qubo/gka1b.sparse, biqmac, , -133",
        "layouts/gap1.txt, gap, MAX, 336 327 339 341 326",
        "layouts/nug5.txt, qaplib, , 50",
        "layouts/jeu_100_25_1.txt, qkp, , 18558"
    })
    void ipProvesThePublishedResult(String file, String format, Sense sense, String expected) {
        List<String> found = new ArrayList<>();
        for (Instance instance :
                InstanceFiles.reading(PublicFiles.path(file), format, sense).instances()) {
            Outcome outcome = Solving.solve("ip", Qubo.unpenalised(instance.program()));
            assertThat(outcome.status()).isEqualTo(Status.OK);
            found.add(
                    outcome.readout() == null
                            ? "infeasible"
                            : Decimals.print(instance.program()
                                    .objective()
                                    .inUserTerms(
                                            outcome.readout().bestFeasible().value())));
        }
        assertThat(String.join(" ", found)).isEqualTo(expected);
    }

    /** Too hard for the branch and bound alone, so CP-SAT gives both the ground state and the tie. */
    @ParameterizedTest
    @CsvSource({"182.99, false, false", "183, true, true", "183.01, true, false"})
    void theGroundStateOfLseuTurnsFeasibleAtItsCriticalPenalty(BigDecimal lambda, boolean feasible, boolean tied) {
        BinaryProgram program = PublicFiles.read("programs/lseu.mps.gz").get(0).program();
        Outcome outcome = Solving.solve("qubo-exact", Encodings.BINARY.qubo(program, Lambdas.of(lambda)));
        assertThat(outcome.readout().lowest().feasible()).isEqualTo(feasible);
        assertThat(outcome.details()).containsEntry("ground_state_tie", tied);
    }
}
