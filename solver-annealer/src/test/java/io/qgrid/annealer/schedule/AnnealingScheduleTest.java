package io.qgrid.annealer.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AnnealingScheduleTest {
    @Test
    void aLongScheduleSharesLevelsAndASqueezedOneKeepsItsEnd() {
        AnnealingSchedule schedule =
                new AnnealingSchedule(1_000_000, progress -> new AnnealingSchedule.Level(0, progress));
        assertThat(schedule.steps(0, 2, 2)).containsExactly(0, 0, 0, 0);
        assertThat(schedule.steps(0, 1_000_000, 2)).containsExactly(0, 32_767 / 65_535.0, 0, 1);
    }
}
