package io.qgrid.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class CommitPointsTest {
    private static final TopicPartition JOBS = new TopicPartition("jobs", 0);

    private final CommitPoints points = new CommitPoints();

    @Test
    void theFirstUnfinishedJobIsDueUntilKafkaConfirmsIt() {
        points.assign(List.of(JOBS), 1);
        LongStream.range(0, 3).forEach(offset -> points.receive(JOBS, offset, 1));
        points.finish(JOBS, 2);
        assertThat(points.due()).isEmpty();
        points.finish(JOBS, 0);
        assertThat(points.due()).isEqualTo(Map.of(JOBS, 1L));
        points.finish(JOBS, 1);
        assertThat(points.due()).isEqualTo(points.due()).isEqualTo(Map.of(JOBS, 3L));
        points.confirm(points.due());
        assertThat(points.due()).isEmpty();
    }

    @Test
    void aRecordFetchedBeforeItsPartitionLeftAndCameBackSkipsNoEarlierOne() {
        points.assign(List.of(JOBS), 1);
        points.revoke(List.of(JOBS));
        assertThat(points.owns(JOBS, 1)).isFalse();
        points.assign(List.of(JOBS), 3);
        points.receive(JOBS, 50, 1);
        points.finish(JOBS, 50);
        assertThat(points.due()).isEmpty();
        assertThat(points.owns(JOBS, 4)).isTrue();
    }
}
