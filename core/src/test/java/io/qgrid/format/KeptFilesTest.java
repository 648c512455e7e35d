package io.qgrid.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.input.InputException;
import io.qgrid.program.BinaryProgram;
import io.qgrid.testing.InstanceTexts;
import io.qgrid.testing.PublicFiles;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files as people keep them, each with its optimum. */
class KeptFilesTest {
    private static final Path FOLDER = Path.of("src/test/resources/kept");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            r1-ids-capacity-last.txt       | 23   | took the pairs as 'revenue weight'
            r1-n-capacity-one-line.txt     | 23   | took the pairs as 'revenue weight'
            r1-n-capacity-two-lines.txt    | 23   | took the pairs as 'revenue weight'
            r1-solution-line.txt           | 23   | ignored the solution in line 7
            r2-json-other-keys.json        | 23   |
            s1-pandas-index.csv            | 23   | ignored 'Unnamed: 0' (it numbers the rows)
            s1-row-numbers.csv             | 23   | ignored 'No.' (it numbers the rows)
            s2-n-capacity-coincidence.txt  | 14   | took the pairs
            s2-weights-by-item.txt         | 23   | took the weights item by item
            s4-commented-item.csv          | 23   | took '# lamp' (line 2) as an item
            s5-tab-thousands.tsv           | 1101.2 | took the mark in '1.200' (line 2, column 'value') as a decimal mark
            s6-capacities-shifted.csv      | 25   | which is an MUKP
            s6-capacity-in-second-cell.csv | 23   | which is an MUKP
            s7-required-column.csv         | 23   | ignored 'required' (it holds text)
            t-book.xlsx                    | 23   |
            t-cap-above.csv                | 23   | took 'capacity 9' (line 1) as the capacity of 'weight'
            t-cap-capacity-kg.csv          | 23   |
            t-cap-capacitycolon.csv        | 23   |
            t-cap-col.csv                  | 23   | as the capacity of 'weight'
            t-cap-first.csv                | 23   |
            t-dollar.csv                   | 23   | without their '$'
            t-float-noise.csv              | 23   | took 0.30000000000000004 as 0.3
            t-h-benefitcost.csv            | 23   |
            t-h-itemname.csv               | 23   |
            t-h-name.csv                   | 23   |
            t-h-price.csv                  | 23   | took 'price' as revenue
            t-h-project.csv                | 23   |
            t-h-unitsuffix.csv             | 23   |
            t-id-only.csv                  | 23   |
            t-idcol.csv                    | 23   | ignored 'id'
            t-mukp-two-caps-rows.csv       | 29   | those of 2 knapsacks
            t-pandas.csv                   | 23   | ignored column 1
            t-percent.csv                  | 23   | without their '%'
            t-sku.csv                      | 23   | ignored 'sku'
            t-transposed.csv               | 23   | took each column as an item
            t-units-row.csv                | 23   | took line 2 as part of the header
            """)
    void readsWithNoOptionAndNotesWhatItGuessed(String file, double optimum, String note) {
        Reading reading = InstanceFiles.reading(FOLDER.resolve(file), null, null);
        assertThat(optimum(reading)).isEqualTo(optimum);
        if (note == null) {
            assertThat(reading.notes()).isEmpty();
        } else {
            assertThat(String.join("; ", reading.notes())).contains(note);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s2-lists-not-pairs.txt  | --columns weight,revenue               |              | 29
            s3-total-weight-row.csv | --items 4                              |              | 23
            t-bare-pairs-5.csv      | --columns weight,revenue               | --capacity 9 | 19
            t-nocap.csv             | --capacity                             | 9            | 23
            t-nohead.csv            | --columns item,revenue,weight          |              | 23
            t-quantity.csv          | --columns item,revenue,weight,quantity |              | 24
            r2-assignment.txt       | --format gap                           | --sense max  | 14
            """)
    void readsWithTheOptionThatItsRefusalNames(String file, String option, String more, double optimum) {
        assertThatThrownBy(() -> InstanceFiles.read(FOLDER.resolve(file), null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(option)
                .hasMessageNotContaining("cut off");
        assertThat(optimum(InstanceFiles.reading(FOLDER.resolve(file), InstanceTexts.settings(option + " " + more))))
                .isEqualTo(optimum);
    }

    @ParameterizedTest
    @CsvSource({
        "f1_l-d_kp_10_269, '', 295",
        "ks_4_0, '', 19",
        "dw_small.csv, '--columns revenue,weight --capacity 50', 205"
    })
    void readsPublicSingleKnapsacks(String file, String options, double optimum) {
        assertThat(optimum(
                        InstanceFiles.reading(PublicFiles.path("knapsack/" + file), InstanceTexts.settings(options))))
                .isEqualTo(optimum);
    }

    @ParameterizedTest
    @CsvSource({"gap1.txt, --format gap", "had12.dat, --format qaplib", "jeu_100_25_1.txt, --format qkp"})
    void namesTheFormatThatAnUnmarkedFileFits(String file, String option) {
        Path path = PublicFiles.path("layouts/" + file);
        assertThatThrownBy(() -> InstanceFiles.read(path, null)).hasMessageContaining(option);
        assertThat(InstanceFiles.reading(
                                path, InstanceTexts.settings(option + (file.startsWith("gap") ? " --sense max" : "")))
                        .instances())
                .isNotEmpty();
    }

    private static double optimum(Reading reading) {
        BinaryProgram program = reading.instances().get(0).program();
        long best = LongStream.range(0, 1L << program.decisions())
                .mapToObj(bits -> new long[] {bits})
                .filter(program::isFeasible)
                .mapToLong(state -> program.objective().value(state))
                .max()
                .orElseThrow();
        return program.objective().inUserTerms(best).doubleValue();
    }
}
