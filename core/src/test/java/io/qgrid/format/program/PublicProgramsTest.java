package io.qgrid.format.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.format.InstanceFiles;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Sense;
import io.qgrid.testing.PublicFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicProgramsTest {
    private static GeneralProgram read(String file, String format) {
        return ProgramTexts.first(
                InstanceFiles.reading(PublicFiles.path(file), format, "gap".equals(format) ? Sense.MAX : null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            programs/p0033.mps.gz | | p0033 min 33 16 |
            programs/p0033.gurobi.lp | | p0033.gurobi min 33 16 |
            programs/lseu.mps.gz | | lseu min 89 28 |
            programs/stein27.mps.gz | | stein27 min 27 118 | cover=117 OB=1
            programs/stein27_inf.lp | | stein27_inf min 27 119 | cover=117 OB=1 objcut=1
            programs/gt2.mps.gz | | gt2 min 188 29 | dem=12 avail=17
            programs/enigma.mps.gz | | enigma min 100 21 |
            programs/block_milp.lp | | block_milp min 40 20 | C=20
            programs/ms_03_050_002.lp | | ms_03_050_002 min 23 3 | c1=3
            programs/farm.lp | | farm max 17 39 | c1=39
            programs/karate.lp.xz | | karate max 34 78 | c1=78
            programs/stp_s003_l1_t2_h3_rs24098.lp | | stp_s003_l1_t2_h3_rs24098 min 16 20 | root_flow_out=1 root_flow_in=1 terms_flow_out=1 terms_flow_in=1 nodes_flow_bal=3 bind_x_y=8 disjoint_nonro=4 disjoint_root=1
            programs/bqp_a010_t10_s00_b004_l0.lp.xz | | bqp_a010_t10_s00_b004_l0 min 710 20 | c2=10 c3=10
            programs/conti.lp | | conti min 5 3 | other-equality=3
            programs/Sudoku.lp | | Sudoku min 729 1053 | GIVEN=729 FILLED=81 COL=81 ROW=81 BLOCK=81
            programs/pql2.lp | | pql2 min 100 20 | assign_facility=10 assign_to_location=10
            qubo/bqp50_1.qubo | | bqp50_1 min 50 0 |
            qubo/labs008.qs | | labs008 min 36 0 |
            qubo/bqp250-1.sparse | | bqp250-1 min 250 0 |
            qubo/bqp500-1.sparse | | bqp500-1 min 500 0 |
            qubo/g05_60.0 | maxcut | g05_60 max 60 0 |
            qubo/G11.txt | maxcut | G11 max 800 0 |
            qubo/G22.txt | maxcut | G22 max 2000 0 |
            layouts/gap1.txt | gap | gap1-1 max 75 20 | jobs=15 agents=5
            layouts/had12.dat | qaplib | had12 min 144 24 | facilities=12 locations=12
            layouts/jeu_100_25_1.txt | qkp | jeu_100_25_1 max 100 1 | capacity=1
            """)
    void readsNameSenseSizesAndGroups(String file, String format, String summary, String groups) {
        GeneralProgram program = read(file, format);
        assertThat(program.name() + " " + program.data().sense().label() + " " + program.items() + " "
                        + program.constraints())
                .isEqualTo(summary);
        if (groups != null) {
            assertThat(ProgramTexts.groups(program)).isEqualTo(groups);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "programs/farm.lp, 10", "programs/farm-unconstrained.lp, 10", "programs/farm-unconstrained.gurobi.mps, 10",
        "programs/farm-unconstrained.dimod.lp, -10", "programs/op_ip1.lp, 6", "programs/integer_default_bounds.mps, 0",
        "qubo/farm.qs, -10", "qubo/ms_03_050_002.qs, 0", "qubo/gka1b.sparse, -133"
    })
    void enumerationFindsThePublishedOptimum(String file, String optimum) {
        assertThat(ProgramTexts.optimum(read(file, null))).isEqualTo(optimum);
    }

    @Test
    void theLpAndTheMpsOfOneModelAgree() {
        assertThat(ProgramTexts.describe(read("programs/p0033.gurobi.lp", null)))
                .isEqualTo(ProgramTexts.describe(read("programs/p0033.mps.gz", null)));
    }

    @Test
    void thePublishedAssignmentOfHad12CostsItsOptimum() {
        BinaryProgram program = read("layouts/had12.dat", "qaplib").program();
        int[] locations = {3, 10, 11, 2, 12, 5, 6, 7, 8, 1, 4, 9};
        long[] state = Bits.parse(Arrays.stream(locations)
                .mapToObj(k -> "0".repeat(k - 1) + "1" + "0".repeat(12 - k))
                .collect(Collectors.joining()));
        assertThat(program.isFeasible(state)).isTrue();
        assertThat(program.objective().inUserTerms(program.objective().value(state)))
                .isEqualByComparingTo("1652");
        assertThat(program.objective().largestFlip()).isEqualByComparingTo("5720");
        assertThat(read("layouts/nug5.txt", "qaplib").statedOptimum()).isEqualByComparingTo("50");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            programs/exmip1.mps | the variable 'COL01' is continuous
            programs/markshare_4_0.mps | line 9: the variable 's1' is continuous
            programs/labs008.lp | qgrid does not take quadratic rows (here 'c1_1')
            qubo/G14.txt | --format maxcut or --format biqmac
            """)
    void refusesWhatIsOutOfScopeOrAmbiguous(String file, String cause) {
        Path path = PublicFiles.path(file);
        assertThatThrownBy(() -> InstanceFiles.read(path, null))
                .hasMessageContaining(cause)
                .hasMessageContaining(": line ");
    }
}
