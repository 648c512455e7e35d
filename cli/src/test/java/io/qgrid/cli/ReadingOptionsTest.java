package io.qgrid.cli;

import static io.qgrid.cli.InProcess.qgrid;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingOptionsTest {
    @TempDir
    Path folder;

    @Test
    void inspectShowsEachColumnAndOtherCommandsSayInOneLineWhatWasIgnored() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "Trip\nNo.,name,price,kg\n1,a,12,4\n2,b,10,6\n");
        JsonNode columns =
                qgrid("inspect", file, "--capacity", 9, "--json").json().get("columns");
        assertThat(columns.findValuesAsText("heading")).containsExactly("No.", "name", "price", "kg");
        assertThat(columns.findValuesAsText("role")).containsExactly("ignore", "item", "revenue", "weight");
        assertThat(qgrid("inspect", file, "--capacity", 9).expect(0))
                .containsPattern("1 +No\\. +ignore +it numbers the rows");
        assertThat(qgrid("penalty", file, "--capacity", 9)
                        .err()
                        .lines()
                        .filter(line -> line.startsWith(file.toString())))
                .singleElement()
                .asString()
                .contains("ignored 'Trip' (line 1)", "took 'price' as revenue", "ignored 'No.'");
    }

    @Test
    void columnsAndCapacitiesMakeAnInstanceOfBareNumbers() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "4,12\n6,10\n");
        JsonNode model = qgrid(
                        "inspect", file, "--columns", "weight,revenue", "--capacity", "7,6", "--items", 2, "--json")
                .json();
        assertThat(model.get("variant").asText()).isEqualTo("mukp");
        assertThat(model.get("largest_coefficient").asInt()).isEqualTo(12);
    }
}
