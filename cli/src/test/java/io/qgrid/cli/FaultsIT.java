package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of fault once. The soak benchmark inflicts hundreds. */
class FaultsIT {
    @Test
    void everyJobCountsOnceAndNoLagIsLeftWhateverFails(@TempDir Path folder) throws IOException {
        List<FaultyGrid.Fault> faults = new ArrayList<>(List.of(FaultyGrid.Fault.values()));
        Collections.shuffle(faults, new Random(14));
        try (FaultyGrid grid = new FaultyGrid(folder, 14, null)) {
            grid.endure(faults);
            assertThat(grid.faults).containsOnlyKeys(faults);
        }
    }
}
