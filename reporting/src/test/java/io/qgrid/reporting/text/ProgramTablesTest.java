package io.qgrid.reporting.text;

import static io.qgrid.reporting.testing.ExamplePrograms.infeasible;
import static io.qgrid.reporting.testing.ExamplePrograms.pickOne;
import static io.qgrid.reporting.testing.ExamplePrograms.stating;
import static io.qgrid.reporting.testing.ExamplePrograms.twoGroups;
import static io.qgrid.reporting.testing.ExampleRun.absolute;
import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.problem.Instance;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.program.Sense;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import io.qgrid.testing.Programs;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgramTablesTest {
    private final ExampleRun run = new ExampleRun("e", "programs");

    @Test
    void eachProgramHasItsOwnLinesAndNoKnapsackWords() {
        GeneralProgram two = twoGroups("two", "agents", "jobs");
        GeneralProgram far = pickOne("far", Sense.MIN, 0, 2, 5, 50_002);
        GeneralProgram zero = pickOne("zero", Sense.MAX, 0, 0, -3);
        List.of(two, far, zero, stating("7", infeasible("never"))).forEach(run::ip);
        for (String agents : List.of("0.00006103515625", "3")) {
            for (String jobs : List.of("4", "6")) {
                run.exact(two, absolute("1", "agents", agents, "jobs", jobs));
            }
        }
        run.sampled(far, absolute("0.0009765625"), "s", "010");
        run.sampled(far, absolute("16777216"), "s", "001");
        run.sampled(zero, absolute("1"), "s", "01");
        run.sampled(infeasible("open"), absolute("1"), "s", "01");

        String text = text();
        assertThat(text)
                .containsPattern("two, lowest-energy sample")
                .containsPattern("\n  agents=6.104e-5 jobs=4 +0% +0% +- +100% ")
                .containsPattern("\n  0.0009766 .* 100% +0% +150% +0%\n  1.678e7 .* 100% +0% +[23]e4x +0%\n")
                .containsPattern("\nzero +maximise +2 +1 +0\n")
                .containsPattern("\nnever +minimise +2 +1 +infeasible\n")
                .containsPattern("\nopen +minimise +2 +1 +none found\n")
                .containsPattern("\ntwo +qubo-exact +1 \\(edge\\) +100% +100% +0%\n +agents=3\n +jobs=6\n")
                .containsPattern("\nzero +s +1 +100% +0% +\\+3\n")
                .containsPattern("\nopen +s +none feasible")
                .contains("For 1 program, ip proved that no choice", "never: its file states 7, but it is infeasible")
                .doesNotContainPattern("(?i)knapsack|items|size|theorem|bound|revenue");
    }

    @Test
    void manyProgramsWithLongNamesFitATerminal() {
        String first = "\u001b[2J" + "a-long-group-name".repeat(5);
        for (int p = 0; p < 22; p++) {
            GeneralProgram program = twoGroups("a-long-name\u001b[2J".repeat(9) + "#" + p, first, "assignment");
            for (String own : List.of("0.000123456789", "123456789")) {
                run.sampled(
                        program,
                        absolute("0.000123456", first, own, "assignment", own),
                        "a-solver-with-a-long-name",
                        "11");
            }
        }
        run.ip(infeasible("last"));

        String text = text();
        assertThat(text.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(100));
        assertThat(text)
                .doesNotContain("\u001b")
                .contains(
                        "#19 ",
                        "and 3 others in summary.csv",
                        "all programs",
                        "Only 4 programs",
                        "For 1 program, ip proved");
    }

    @Test
    void theTheoremIsShownForAPackingProgram() {
        run.exact(Programs.linear(Sense.MAX, new long[] {6, 5}, new long[] {2, 2, 0, 3}), absolute("7"));

        assertThat(text()).containsPattern("\nlinear +qubo-exact +7 +100% +100% +0%\\* +6\nAbove the theorem's bound");
    }

    @Test
    void aKnapsacksGroupHasALineForEachOfItsMultipliers() {
        Instance pair = Mdkp.of("pair", new long[] {6, 5}, new long[][] {{2, 2}}, new long[] {3});
        run.ip(pair);
        List.of("4", "6").forEach(own -> run.exact(pair, absolute("1", "capacity", own)));

        assertThat(text())
                .containsPattern("\n  1 capacity=4 +0% .*\n  1 capacity=6 +100% ")
                .containsPattern("\nMDKP +qubo-exact +1 \\(edge\\) +100% .*\n +capacity=6 +capacity=6\n");
    }

    private String text() {
        try (Store store = Stores.fill(Store.inMemory(), run.messages())) {
            return TextTables.of(
                    Stores.statistics(store), store.experiments().get(0).progress());
        }
    }
}
