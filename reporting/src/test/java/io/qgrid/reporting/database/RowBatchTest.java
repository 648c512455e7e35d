package io.qgrid.reporting.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class RowBatchTest {
    @Test
    void valuesLandInTheColumnsThatTheyName() {
        try (Database database = Database.inMemory()) {
            RowBatch batch = new RowBatch(database);
            batch.row("offsets")
                    .set("offset", 7L)
                    .set("partition", 2)
                    .set("topic", "t")
                    .add();
            batch.commit();
            assertThat(database.session().rows("FROM offsets"))
                    .containsExactly(Map.of("topic", "t", "partition", 2, "offset", 7L));
        }
    }

    @Test
    void refusesUnknownRepeatedAndMissingColumns() {
        try (Database database = Database.inMemory()) {
            RowBatch.NewRow row = new RowBatch(database).row("offsets").set("topic", "t");
            assertThatThrownBy(() -> row.set("topics", "t")).hasMessageContaining("no column topics");
            assertThatThrownBy(() -> row.set("topic", "u")).hasMessageContaining("no column topic ");
            assertThatThrownBy(row::add).hasMessage("a row of offsets lacks [partition, offset]");
        }
    }
}
