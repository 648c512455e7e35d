package io.qgrid.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.input.InputException;
import io.qgrid.testing.InstanceTexts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each refusal is followed by doing what its message says. */
class ReaderAdviceTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            item,value,weight~a,5,1~b,7,2~c,4,4~Kaikki,16,7~capacity,,6  | --items 3 | mdkp [5 7 4] [1 2 4 6]
            item,value,weight~a,5,1~b,7,2~c,4,4~Kaikki,16,7~capacity,,6  | --items 4 | mdkp [5 7 4 16] [1 2 4 7 6]
            item,value,weight~Kaikki,16,7~a,5,1~b,7,2~c,4,4~capacity,,6  | --items 3 | mdkp [5 7 4] [1 2 4 6]
            item,value,weight~a,5,1~b,7,2~c,4,4~Packed,12,3~capacity,,6  | --items 3 | mdkp [5 7 4] [1 2 4 6]
            item,value,weight~a,5,1~b,7,2~c,6,6~Snitt,6,3~capacity,,6    | --items 3 | mdkp [5 7 6] [1 2 6 6]
            item,value,weight~a,5,1~capacity,,6~b,7,2                    | --items 2 | mdkp [5 7] [1 2 6]
            item,value,weight,jrk~a,5,3,1~b,7,2,2~c,4,4,3~capacity,,6,4  | --columns item,revenue,weight,ignore | mdkp [5 7 4] [3 2 4 6]
            item,value,weight,jrk~a,5,3,1~b,7,2,2~c,4,4,3~capacity,,6,4  | --columns item,revenue,weight,weight | mdkp [5 7 4] [3 2 4 6] [1 2 3 4]
            item,value,weight,qty~a,5,3,2~b,7,2,0~c,4,4,1~capacity,,6    | --columns item,revenue,weight,quantity | mdkp [5 5 4] [3 3 4 6]
            item,value,weight,volume~a,5,3,2~b,7,2,1~capacity,,6         | --columns item,revenue,weight,ignore | mdkp [5 7] [3 2 6]
            item,cost,north,south~a,5,3,2~b,7,2,1~capacity,,6,8          | --columns item,weight,revenue,revenue | mukp [3 2 2 1] [5 7 6 8]
            item,value,weight~a,5,1~b,7,2~c,4,4~d,3,3~e,2,1~Bag,21,6~capacity,,6 | --items 5 | mdkp [5 7 4 3 2] [1 2 4 3 1 6]
            Budget: 6~item,price,weight~a,5,3~b,4,2                      | --columns item,weight,revenue | mdkp [3 2] [5 4 6]
            3 14~7 3~9 4~8 5                                             | --columns weight,revenue | mdkp [3 4 5] [7 9 8 14]
            6 3~5 1~7 2~4 4                                              | --items 3 | mdkp [5 7 4] [1 2 4 6]
            6~5 1~7 2~4 4                                                | --items 3 | mdkp [5 7 4] [1 2 4 6]
            3 8~3 30~4 50~5 60                                           | --columns weight,revenue | mdkp [30 50 60] [3 4 5 8]
            3~5,20,10~50,140,60~30                                       | --columns weight,revenue | mdkp [50 140 60] [5 20 10 30]
            3,2~5,1~7,2~4,4                                              | --format pairs | mdkp [5 7 4] [1 2 4 2]
            4 2 0~5 1 2~7 2 3~4 4 1~3 3 3~6 5                            | --columns revenue,weight,weight | mdkp [5 7 4 3] [1 2 4 3 6] [2 3 1 3 5]
            3 1 0~1 5~2 7~4 4~6                                          | --columns weight,revenue | mdkp [5 7 4] [1 2 4 6]
            """)
    void theOptionThatAMessageNamesGivesThatReading(String lines, String option, String numbers) {
        assertRefused(lines, option);
        assertReads(lines, option, numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3,2~5,1~7,2~4,4                  | --format table | --format table --columns revenue,weight --capacity 6 | mdkp [3 5 7 4] [2 1 2 4 6]
            4 2~5 1~7 2~4 4~3 3~2 2~1 1      | --capacity | --columns revenue,weight --capacity 6 | mdkp [4 5 7 4 3 2 1] [2 1 2 4 3 2 1 6]
            4 3~5 1~7 2~4 4~3 3~2 2          | give --columns and --capacity | --columns revenue,weight --capacity 6 | mdkp [4 5 7 4 3 2] [3 1 2 4 3 2 6]
            4 3~5 1~7 2~4 4~3 3~2 2          | name the format | --format multiple | mukp [4 4 4 4 3 3 3 3 2 2 2 2] [4 3 2 5 1 7 2]
            3 2 0~5 7 4~6 5~1 2 4~2 3 1      | its lines show another order | --format single | mdkp [5 7 4] [6 5 1 3] [2 4 2 1]
            3~5 1~7 2~4 4                    | give them with --capacity | --capacity 6,5 | mukp [5 5 7 7 4 4] [1 2 4 6 5]
            [{"value": 5, "weight": 1}]      | give --capacity | --capacity 6 | mdkp [5] [1 6]
            item,value,weight~a,5,1~capacity,7,6 | --columns and --capacity | --columns item,revenue,weight --capacity 7,6 | mukp [5 5] [1 7 6]
            """)
    void theOptionsThatAMessageDescribesGiveThatReading(String lines, String advice, String options, String numbers) {
        assertRefused(lines, advice);
        assertReads(lines, options, numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            item,value,weight~a,5,1~Tila,,6               | needs the name 'capacity' | Tila | capacity | mdkp [5] [1 6]
            item;value;weight~a;1.250;1~capacity;;6       | write 1250 if the mark groups | 1.250 | 1250 | mdkp [1250] [1 6]
            item;value;weight~a;1.250;1~capacity;;6       | or 1,2500 if it is a decimal mark | 1.250 | 1,2500 | mdkp [1.25] [1 6]
            item,value,weight~a,€1.250,1~capacity,,6      | or 1.2500 if it is a decimal mark | 1.250 | 1.2500 | mdkp [1.25] [1 6]
            item,value,weight~a, b,5,1~c,7,2~capacity,,6  | quote any cell | a, b | "a, b" | mdkp [5 7] [1 2 6]
            item,value,weight~a,5,1~capacity,,6,7         | each knapsack in a row of its own | 6,7 | 6~capacity,,7 | mukp [5 5] [1 6 7]
            item,value,kg,volume~a,5,1,2~capacity,,6      | put its capacity under it | ,6 | ,6,3 | mdkp [5] [1 6] [2 3]
            {"variant": "mdkp", "revenues": [5], "weights": [1], "capacities": [7, 6]} | makes 2, but has 1; if the capacities are those of 2 knapsacks, the variant is "mukp" | mdkp | mukp | mukp [5 5] [1 7 6]
            """)
    void theEditThatAMessageDescribesGivesThatReading(
            String lines, String advice, String from, String to, String numbers) {
        assertRefused(lines, advice);
        assertReads(lines.replace(from, to), "", numbers);
    }

    @Test
    void aSetOfInstancesThatIsWrappedNeedsNoOption() {
        assertThat(InstanceTexts.numbers(InstanceTexts.reading("2 2 2~0 1 2~3 4 5~6 7 8~2 2 0~5 7 1~2 3 4~6 9", "")
                        .instances()))
                .containsExactly("mdkp [1 2] [3 4 7] [5 6 8]", "mdkp [5 7] [1 2 6] [3 4 9]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weight_i, value_i                          | mdkp [1 2 4] [5 3 4 6]
            each line has weight and profit            | mdkp [1 2 4] [5 3 4 6]
            within a weight limit, maximise the value  | mdkp [5 3 4] [1 2 4 6]
            """)
    void aCommentGivesTheOrderOfPairsOnlyWhereItListsBoth(String comment, String numbers) {
        assertReads("# " + comment + "~3 6~5 1~3 2~4 4", "", numbers);
    }

    private static void assertRefused(String lines, String advice) {
        assertThatThrownBy(() -> InstanceTexts.reading(lines, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice)
                .hasMessageNotContaining("cut off");
    }

    private static void assertReads(String lines, String options, String numbers) {
        assertThat(InstanceTexts.numbers(InstanceTexts.reading(lines, options).instances()))
                .containsExactly(numbers);
    }
}
