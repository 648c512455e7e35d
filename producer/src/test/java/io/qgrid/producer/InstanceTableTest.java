package io.qgrid.producer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.testing.InstanceTexts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstanceTableTest {
    @Test
    void keysBesideFileSayWhatATableLacks(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("items.csv"), "a,4,12\nb,6,10\n");
        assertThat(read(folder, ", columns: [item, weight, revenue], capacity: 9, items: 2"))
                .containsExactly("mdkp [12 10] [4 6 9]");
        assertThat(read(folder, ", columns: 'item,weight,revenue', capacity: [7, 6]"))
                .containsExactly("mukp [12 12 10 10] [4 6 7 6]");
        assertThatThrownBy(() -> read(folder, ""))
                .hasMessageEndingWith("In an experiment, --columns is the key 'columns' beside 'file'");
        assertThatThrownBy(() -> read(folder, ", columns: [weight, revenue], capacity: 9, sheet: A"))
                .hasMessageContaining("has no use for --sheet");
    }

    @Test
    void readingAnExperimentSaysInOneLineWhatWasGuessed(@TempDir Path folder) throws IOException {
        Path items = Files.writeString(folder.resolve("items.csv"), "id,item,price,weight\n1,a,12,4\n2,b,10,6\n");
        Path experiment = Files.writeString(
                folder.resolve("a.yaml"), "instances: [{file: items.csv, capacity: 9}]\nsolvers: [ip]\n");
        List<String> warnings = new ArrayList<>();
        Logger log = Logger.getLogger(InstanceSection.class.getName());
        log.setFilter(warning -> !warnings.add(warning.getMessage()));
        try {
            ExperimentFile.read(experiment);
        } finally {
            log.setFilter(null);
        }
        assertThat(warnings)
                .filteredOn(warning -> warning.contains("items.csv"))
                .containsExactly(items + ": took 'price' as revenue and 'weight' as weight (--columns sets"
                        + " the roles); ignored 'id' (it numbers the rows).");
    }

    private static List<String> read(Path folder, String more) {
        return InstanceTexts.numbers(
                InstanceSection.read(Yaml.parse("a.yaml", "- {file: items.csv" + more + "}"), folder, 1));
    }
}
