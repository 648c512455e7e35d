package io.qgrid.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.format.InstanceFiles;
import io.qgrid.input.InputException;
import io.qgrid.input.TextFile;
import io.qgrid.testing.InstanceTexts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String TABLE = "item,value,weight~a,12,4~b,10,6~capacity,,9";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            item,value,weight~a,=6*2=12,0.28999999999999998~b,1.234,6~capacity,,=B9=9 | mdkp [12 1.234] [0.29 6 9]
            item,value,weight,due~a,12,40%,@45000~b,10,7%,@45001~capacity,,90%        | mdkp [12 10] [40 7 90]
            item,value,weight,due~a,12,4,@2024-01-03~b,10,6,@2024-02-01~capacity,,9   | mdkp [12 10] [4 6 9]
            Trip~~,item,value,weight,~,,,kg,litres~,a,12,4,1~,b,10,6,2~,capacity,,9,3 | mdkp [12 10] [4 6 9] [1 2 3]
            item,value,weight,ratio~a,12,4,=B2/C2~b,10,6,=B3/C3~Total,=SUM(B2:B3)~capacity,,9 | mdkp [12 10] [4 6 9]
            """)
    void readsCellsAsTheSheetShowsThem(String rows, String numbers) throws IOException {
        assertThat(read(new Workbooks().sheet("S", rows).bytes(), "")).isEqualTo(numbers);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            item,value,weight~a,12,@45413~b,10,6~capacity,,9  | sheet 'S', row 2, column 'weight': 'date 2024-05-01' is not a number
            item,value,weight~a,12,@2024-05-01~b,10,6~capacity,,9 | '2024-05-01' is not a number
            item,value,weight~a,=6*2,4~b,10,6~capacity,,9     | row 2, column 'value': '=6*2' is a formula with no saved value
            item,value,weight~a,12,4~b,10,6~capacity,,=3*3    | '=3*3' is a formula with no saved value
            item,value,weight~a,12,4~b,10~capacity,,9         | row 3, column 'weight': the cell is empty
            """)
    void refusesACellWithoutANumberAndGivesItsPlace(String rows, String message) {
        assertRefused(new Workbooks().sheet("S", rows).bytes(), "", message);
    }

    @Test
    void aFormulasZeroIsNoValueWhereTheWorkbookAwaitsCalculation() throws IOException {
        Workbooks book = new Workbooks().sheet("S", TABLE.replace("12", "=6*2=0"));
        assertThat(read(book.bytes(), "")).isEqualTo("mdkp [0 10] [4 6 9]");
        assertRefused(
                book.part("xl/calc.xml", "<calcPr fullCalcOnLoad='1'/>").bytes(), "", "a formula with no saved value");
    }

    @Test
    void findsTheOneVisibleSheetWithATableAndOtherwiseAsks() throws IOException {
        Workbooks book =
                new Workbooks().sheet("About", "by,me").sheet("Now", TABLE).sheet(".old", TABLE.replace('9', '7'));
        assertThat(read(book.bytes(), "")).endsWith("9]");
        byte[] several = book.sheet("Next", TABLE.replace('9', '8')).bytes();
        assertRefused(several, "", "choose a sheet with --sheet: 'Now', 'Next'");
        assertThat(read(several, "--sheet next")).endsWith("8]");
        assertThat(read(several, "--sheet 3 --format xlsx")).endsWith("7]");
        assertRefused(several, "--sheet Nxt", "Did you mean 'Next'?");
        assertRefused(several, "--format json", "leave out --format");
    }

    @Test
    void refusesWhatUnpacksPastTheLimitInAllItsPartsTogether() {
        String half = " ".repeat(TextFile.MAX_BYTES / 2);
        byte[] bytes = new Workbooks()
                .sheet("S", TABLE)
                .part("a.bin", half)
                .part("b.bin", half)
                .bytes();
        assertRefused(bytes, "", "unpacks to more than the limit of 64 MiB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c r='ZZZZZZ1'><v>1</v></c>           | 1   | the workbook cannot be read
            <c r='A1' t='s'><v>2000000000</v></c> | 1   | the workbook cannot be read
            <c r='XFD1'><v>1</v></c>              | 250 | more cells than the limit
            """)
    void refusesCellsThatClaimMoreMemoryThanTheyTake(String cell, int rows, String message) {
        String xml =
                "<worksheet><sheetData>" + ("<row r='1'>" + cell + "</row>").repeat(rows) + "</sheetData></worksheet>";
        assertRefused(
                new Workbooks().sheet("S", TABLE).part("xl/sheet1.xml", xml).bytes(), "", message);
    }

    @Test
    void refusesADamagedWorkbook() {
        byte[] bytes = new Workbooks().sheet("S", TABLE).bytes();
        assertRefused(Arrays.copyOf(bytes, bytes.length / 2), "", "the workbook cannot be read");
    }

    private void assertRefused(byte[] bytes, String options, String message) {
        assertThatThrownBy(() -> read(bytes, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private String read(byte[] bytes, String options) throws IOException {
        Path file = Files.write(folder.resolve("book"), bytes);
        return InstanceTexts.numbers(InstanceFiles.reading(file, InstanceTexts.settings(options))
                .instances()
                .get(0));
    }
}
