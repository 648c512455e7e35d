package io.qgrid.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.qgrid.format.Reading;
import io.qgrid.format.text.ColumnReading;
import io.qgrid.input.InputException;
import io.qgrid.testing.InstanceTexts;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            | Item | Value | Weight |~|:--|--:|--:|~| a | 12 | 4 |~| b | 10 | 6 |~~**Capacity:** 9 kg ! took 'Capacity 9 kg' (line 6)
            Gegenstand;Wert;Gewicht~a;12,00 €;4 kg~b;10,00 €;6 kg~Kapazität;;9 kg ! without their '€'
            item   value  weight~tent  12  4~old stove  10  6~max weight 9 ! took 'max weight 9'
            品名,価値,重さ~a,１２,４~b,１０,６~容量,,９~合計,9,9             ! ignored '合計' in line 5
            Max weight: 9~value,weight~12,4~10,6                        ! took 'Max weight 9'
            values: 12, 10~weights: 4, 6~capacity: 9                    ! took each column as an item
            item,value,weight,,Budget~a,12,4,,9~b,10,6                  ! took 'Budget 9'
            item,value,weight,ratio~a,12,4,3~b,10,6,1.67~capacity,,9,0  ! ignored 'ratio'
            item,value,weight~a,12,4~b,10,6~Total,22,10~Mean,11,5~capacity,,9~by Ann ! ignored 'Total' in line 4 (the sums
            Gear,Usefulness,Mass~a,12,4~b,10,6~Backpack limit,,9        ! took 'Backpack limit'
            Project,Investment,Return~a,4,12~b,6,10~Available funds,9   ! took 'Available funds'
            name,price,rating~a,£4,12~b,£6,10~budget,£9                 ! took 'rating' as revenue
            j,p_j,w_j~1,12,4~2,10,6~capacity,,9                         ! took 'p_j' as revenue
            item,value,weight (max 9 kg)~a,12,4~b,10,6                  ! took the capacity from the heading
            item,value,cost~a,$12k,$4k~b,$10k,$6k~budget,,$9k           ! without their '$k'
            capacity: 9~Item    Value  Weight~Item 1  12  4~Item 2  10  6 ! took 'capacity: 9'
            a,b,capacity,Item~4,6,9,Weight~12,10,,Value                 ! took each column as an item
            9,Weight,4,6~capacity,Item,a,b~,Value,12,10                 ! took each column as an item
            capacity,7~item,value,weight~a,12,4~b,10,6~capacity,,9      ! ignored 'capacity 7' (line 1)
            """)
    void readsAsTypedAndSaysWhatItAssumed(String lines, String note) {
        Reading reading = InstanceTexts.reading(lines, "");
        assertThat(InstanceTexts.numbers(reading.instances())).containsExactly("mdkp [12 10] [4 6 9]");
        assertThat(String.join("; ", reading.notes())).contains(note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            item,value,weight~a,5,1~b,7,2~c,4,3~capacity,,4             | mdkp [5 7 4] [1 2 3 4]
            item,value,w~cap,5,1~Total Recall,7,2~Max,4,3~capacity,,4   | mdkp [5 7 4] [1 2 3 4]
            item,value,weight,count~a,5,1,1~b,7,2,1~capacity,,4,1       | mdkp [5 7] [1 2 4] [1 1 1]
            item,weight,1,2~a,5,1,2~b,7,3,4~capacity,,8,9               | mukp [1 2 3 4] [5 7 8 9]
            item,value,kg,,x~1,5,1,,2~2,7,2,,3~capacity,-,4,,6          | mdkp [5 7] [1 2 4] [2 3 6]
            kg,value,item~1,5,a~2,7,b~4,-,capacity                      | mdkp [5 7] [1 2 4]
            item,value,weight~a,1,1~b,7,2~c,4,3~Max,1,1~capacity,,4     | mdkp [1 7 4 1] [1 2 3 1 4]
            item,value,price~a,5,1~b,7,2~capacity,,4                    | mdkp [5 7] [1 2 4]
            """)
    void takesNothingForAnIndexASumOrACapacityByItsNameOrItsNumbersAlone(String lines, String numbers) {
        Reading reading = InstanceTexts.reading(lines, "");
        assertThat(InstanceTexts.numbers(reading.instances())).containsExactly(numbers);
        assertThat(reading.notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            item,weight,value,score~a,1,5,5~b,2,7,3.5~c,4,6,1.5~capacity,6        | ignored 'score' (it is 'value' / 'weight')
            item,value,weight~a,5,1~b,7,2~c,6,4~Min,5,1~Max,7,4~capacity,,6       | ignored 'Min' in line 5
            item,value,weight~a,5,1~b,7,2~c,6,4~Total,11,5~capacity,,6            | ignored 'Total' in line 5
            capacity: 6~   item  value  weight~0  a  5  1~1  b  7  2~2  c  6  4   | ignored column 1 (it numbers the rows)
            capacity: 6~weights: 1 2 4~profits: 5 7 6                             | took each column as an item
            """)
    void leavesOutWhatTheOtherCellsExplain(String lines, String note) {
        Reading reading = InstanceTexts.reading(lines, "");
        assertThat(InstanceTexts.numbers(reading.instances())).containsExactly("mdkp [5 7 6] [1 2 4 6]");
        assertThat(String.join("; ", reading.notes())).contains(note);
    }

    @Test
    void aNumberOfThreeDigitsShowsThatTheOtherMarkGroupsThousands() {
        for (String lines : List.of(
                "item,value,weight~a,\"1,250\",4~b,900,6~capacity,,\"2,000\"",
                "item;value;weight~a;1.250;4~b;900;6~capacity;;2.000")) {
            Reading reading = InstanceTexts.reading(lines, "");
            assertThat(InstanceTexts.numbers(reading.instances())).containsExactly("mdkp [1250 900] [4 6 2000]");
            assertThat(reading.notes()).singleElement().asString().endsWith("as grouping thousands");
        }
    }

    @Test
    void anItemThatHasTheMeansIsNoDoubtWhereAnItemFollows() {
        Reading reading = InstanceTexts.reading("item,value,weight~a,5,1~b,7,2~c,6,6~d,6,3~e,2,2~capacity,,6", "");
        assertThat(InstanceTexts.numbers(reading.instances())).containsExactly("mdkp [5 7 6 6 2] [1 2 6 3 2 6]");
        assertThat(reading.notes()).singleElement().asString().startsWith("took 'd' in line 5 as an item");
    }

    @Test
    void matchesCapacitiesToColumnsByTheirWords() {
        String table = "max volume,7~budget,90~item,npv,cost,volume~a,5,40,3~b,7,60,2";
        assertThat(InstanceTexts.numbers(InstanceTexts.reading(table, "").instances()))
                .containsExactly("mdkp [5 7] [40 60 90] [3 2 7]");
    }

    @Test
    void saysHowEachColumnWasRead() {
        String table = "No.,thing,gain,kg,x,tag~1,a,12,4,3,p~2,b,10,6,1.67,q~3,c,7,3,2.33,r~4,limit,,9";
        assertThat(InstanceTexts.reading(table, "").columns())
                .extracting(ColumnReading::column, ColumnReading::heading, ColumnReading::role, ColumnReading::reason)
                .containsExactly(
                        tuple(1, "No.", "ignore", "it numbers the rows"),
                        tuple(2, "thing", "item", "it names the rows"),
                        tuple(3, "gain", "revenue", "by its heading"),
                        tuple(4, "kg", "weight", "a capacity stands under it"),
                        tuple(5, "x", "ignore", "it is 'gain' / 'kg'"),
                        tuple(6, "tag", "ignore", "it holds text"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            item,value,weight~a,1,500 g~b,2,2 kg~capacity,,3           | | line 3, column 'weight': '2 kg' is not written like
            item,value,weight (g)~a,1,500~capacity (kg),,3             | | '3' is not written like the other numbers, which are in 'g'
            item,value,cost (k$)~a,1,5~budget,,$3000                   | | which are in 'k$'
            item,value,weight~a,1,40%~b,2,60%                          | --capacity 0.9 | --capacity: '0.9' is not written like
            item,value,weight~a,€1.200,4~capacity,,9                   | | '€1.200' is ambiguous
            item,value,weight~a,1,4~b,2,6                              | --capacity 1,500 | a knapsack of 1 holds no item
            item,value,weight~a,1,4~b,2,6~capacity,,9~max,,7           | | cannot tell how 'capacity 9' (line 4) and 'max 7'
            item,value,weight,capacity~a,1,4,7~b,2,6,7~c,3,1~d,4,1     | | 'capacity' holds numbers but has no capacity
            item,value,weight~a,n/a,4~b,2,6~Total,5,10~capacity,,9     | | line 2, column 'value': 'n/a' is not a number
            Capacity (kg): 0.9~item,value,weight (g)~a,1,400           | | '0.9' is not written like
            item,value,weight~a,1,4~b,2,6~Min capacity,,3              | | line 4, column 'value': the cell is empty
            item,value,weight~a,1,4~b,2,6~Count,2,2~capacity,,9        | | 'Count' looks like a row of sums or the like
            item,value,weight,no. left~a,1,4,2~b,2,6,5~capacity,,9     | | 'no. left' holds numbers but has no capacity
            item,value per kg,weight~a,1,4~b,2,6~capacity,,9           | | do not say whether 'value per kg' is the revenue
            item,profit per year,cost,kg~a,1,4,1~b,2,6,3~capacity,,,9  | | 'cost' holds numbers but has no capacity
            item,weight,cost~a,1,4~b,2,6~budget,,9                     | | the budget makes 'cost' a weight
            Budget: 9~item,price,weight~a,1,4~b,2,6                    | | the budget makes 'price' a weight
            Time limit: 60~item,value,weight~a,1,4~b,2,6               | | may limit something other than 'weight'
            item,value,cost~a,1,$4k~b,2,$6k~budget,,9000               | | which are in '$k'
            item,value,cost~a,1,4~b,2,6~budget,,$9k                    | | which are bare
            item,value,weight,qty~a,,4,0~b,2,6,1~capacity,,9           | --columns item,revenue,weight,quantity | the cell is empty
            item,value,effort (max 10)~a,1,4~b,2,6                     | | the table states no capacity
            item,foo,weight~a,1,4~b,2,6~Max,,9                         | | 'Max' may be an item
            Items with weight~a\t1\t4~b\t2\t6                          | --capacity 9 | the table has no header
            Budget 2025~item,value,cost~a,1,4~b,2,6                    | | the table states no capacity
            item,price,value,weight~a,1,2,4~b,2,1,6~capacity,,,9       | | 'price' holds numbers but has no capacity
            item,weight,value~a,1,4~b,2,6                              | --columns item,revenue,weight | the other way round
            value,weight~1,4~2,6                                       | --columns item,revenue,weight | 3 words for 2 columns
            item,value,weight~a,1,4~capacity,,9                        | --sheet 1 | read as table, and has no use for --sheet
            item,value,weight~a,1,4~capacity,,9                        | --items 2 | --items is 2, but the table has 1
            """)
    void refusesWhatItWouldHaveToGuess(String lines, String options, String message) {
        assertThatThrownBy(() -> InstanceTexts.reading(lines, options == null ? "" : options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
