package io.qgrid.format.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.program.Bits;
import io.qgrid.testing.InstanceTexts;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableInstanceTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "item,revenue,mass\ntent,1200,0.5\nstove,7.25,2\ncapacity,,2.5",
                "item;revenue;mass\ntent;1200;0,5\nstove;7,25;2\ncapacity;;2,5",
                "item;revenue;mass\ntent;1.200,00;0,500\nstove;7,25;2\ncapacity;;2,5",
                "item;revenue;mass\ntent;1'200;0.5\nstove;7.250;2\ncapacity;;2.5",
                "item\trevenue\tmass\ntent\t1\u00a0200\t0,5\nstove\t7,25\t2\ncapacity\t\t2,5",
                "item,revenue,mass\ntent,\"1,200\",.5\nstove,7.25,2e0\ncapacity,-,2.5",
                "sep=,\nThe \"big trip, 2025\n,,\n\n ITEM , Revenue,mass,,\n\n\"tent\", 1200 ,0.5,,\n,,,,\n# note\nstove,7.25,2\nCapacity,0,2.5\n,,\n",
                "item,revenue,remarks,mass\ntent,1200,borrowed,0.5\nstove,7.25,,2\ncapacity,,,2.5",
                "Item,Profit (EUR),mass\ntent,1200,0.5\nstove,7.25,2\ncapacity,,2.5",
                ",mass,item,revenue\n,0.5,tent,1200\n,2,stove,7.25\n,2.5,capacity,"
            })
    void readsATableHoweverItWasSaved(String text) {
        Instance instance = InstanceTexts.read(text).get(0);
        assertThat(InstanceTexts.numbers(instance)).isEqualTo("mdkp [1200 7.25] [0.5 2 2.5]");
        assertThat(((Knapsack) instance).data().labels())
                .isEqualTo(new Labels(List.of("tent", "stove"), List.of("mass")));
    }

    @Test
    void theEmptyCapacityCellTellsTheVariantWhereBothWordsOccur() {
        assertThat(InstanceTexts.numbers(InstanceTexts.read("item,weight,revenue\na,2,5\ncapacity,3,")))
                .containsExactly("mdkp [5] [2 3]");
        assertThat(InstanceTexts.numbers(InstanceTexts.read("item,weight,revenue\na,2,5\ncapacity,,3")))
                .containsExactly("mukp [5] [2 3]");
        assertThat(InstanceTexts.numbers(InstanceTexts.read("item,revenue,weight\na,5,2\ncapacity,,0")))
                .containsExactly("mdkp [5] [2 0]");
    }

    @Test
    void theSizeIsCheckedBeforeTheCells() {
        String table = "item,revenue" + ",w".repeat(1001) + "\na".repeat(1000) + "\ncapacity";
        assertThatThrownBy(() -> InstanceTexts.read(table))
                .hasMessageStartingWith("line 1: 1000 items x 1001 capacities is more than the limit");
    }

    @Test
    void rowsAreNumberedWhereNoneHasAName() {
        assertThat(((Knapsack) InstanceTexts.read("item,weight [kg],van\n,1,2\n,1,2\ncapacity,,3")
                                .get(0))
                        .data()
                        .labels()
                        .items())
                .containsExactly("1", "2");
    }

    @Test
    void namesStayText() {
        Instance instance = InstanceTexts.read(
                        "item,weight,\"van, large\"\n\"=1+1\nthen \"\"x\"\"\",1,2\n2,1,2\ncapacity,,3")
                .get(0);
        assertThat(instance.chosen(Bits.parse("11"))).isEqualTo("{=1+1 then \"x\" in van, large, 2 in van, large}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            title~~item,revenue,w~~"a~b",1,1~c,1~capacity,,3 | line 7, column 'w': the cell is empty or the row too short
            item,revenue,w~a,1,5,2~capacity,,3       | line 2: '2' is in column 4, which has no heading
            item,revenue,w~a,-1,2~capacity,,3        | line 2, column 'revenue': -1 is negative
            item,revenue,w~a,1k,2~capacity,,3        | line 2, column 'revenue': '1k' is not a number
            item,revenue,w~a,1,2~b,1,2               | line 1: the table states no capacity; give --capacity
            item,revenue,w~a,1,2~capacity,3,4        | line 1: the capacity row must be empty under 'revenue'
            item,revenue,w~a,1,2~capacity,,3~b,1,2   | line 4: this row is left over
            item,revenue,w~a,1,2~b,3,2~Total,5,4~capacity,,3 | line 4: 'Total' looks like a row of sums
            item,revenue,w~a,3,2~b,4,3~,8,5~capacity,,6 | line 4: this row has no name
            item;foo;bar~a;1;2~capacity;;3           | line 1: the headings do not say whether 'foo' is the revenue
            item,revenue,w~capacity,,3               | line 1: an instance needs at least one item
            item,revenue,w~a,1,2~"b,1,2~capacity,,3  | line 3: a cell's quotation marks do not pair up
            item;revenue;w~a;1.250;2~capacity;;3     | line 2, column 'revenue': '1.250' is ambiguous: write 1250 if
            item,revenue,w~a,"1,250",2~capacity,,3   | line 2, column 'revenue': '1,250' is ambiguous
            item;revenue;w~a;1,5;2~b;2.5;1~capacity;;3 | line 3, column 'revenue': '2.5' and '1,5' use different decimal marks
            """)
    void refusesWithLineAndCause(String lines, String message) {
        assertThatThrownBy(() -> InstanceTexts.read(lines.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }
}
