package io.qgrid.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class PublicFilesTest {
    @Test
    void absentFilesFailATestInCiAndSkipItElsewhere(@TempDir Path folder) {
        Path absent = folder.resolve("absent");

        assertThatThrownBy(() -> PublicFiles.require(absent, true))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(absent.toString());
        assertThatThrownBy(() -> PublicFiles.require(absent, false)).isInstanceOf(TestAbortedException.class);
    }
}
