package io.qgrid.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StallDetectorTest {
    @ParameterizedTest
    @CsvSource({
        "120, 5, false, true, true",
        "119, 5, false, true, false",
        "9000, 5, true, true, false",
        "9000, 6, false, true, false",
        "9000, 5, false, false, false"
    })
    void onlyWorkThatWaitsOnAnIdleConsumerIsAStall(
            int seconds, long received, boolean busy, boolean workWaits, boolean stalled) {
        StallDetector detector = new StallDetector();
        assertThat(detector.isStalled(0, 5, false, true)).isFalse();
        assertThat(detector.isStalled(TimeUnit.SECONDS.toNanos(seconds), received, busy, workWaits))
                .isEqualTo(stalled);
    }
}
