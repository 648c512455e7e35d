package io.qgrid.producer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstanceSenseTest {
    @Test
    void theKeySenseSettlesWhatAFileDoesNotSay(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("jobs.txt"), "1\n2 1\n3 4\n5 6\n7 8\n");
        assertThat(read(folder, ", sense: max").get(0).program().objective().sense())
                .isEqualTo(Sense.MAX);
        assertThat(read(folder, ", sense: min").get(0).program().objective().sense())
                .isEqualTo(Sense.MIN);
        assertThatThrownBy(() -> read(folder, "")).hasMessageContaining("does not say whether to minimise or maximise");
        assertThatThrownBy(() -> read(folder, ", sense: most")).hasMessageContaining("unknown sense 'most'");
    }

    private static List<Instance> read(Path folder, String more) {
        return InstanceSection.read(Yaml.parse("a.yaml", "- {file: jobs.txt, format: gap" + more + "}"), folder, 1);
    }
}
