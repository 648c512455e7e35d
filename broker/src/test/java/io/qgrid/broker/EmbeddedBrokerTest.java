package io.qgrid.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    @Test
    void topicsOutliveARestartOnAnotherPort(@TempDir Path temporary) throws Exception {
        Path folder = temporary.resolve("a folder");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
                Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", broker.servers()))) {
            admin.createTopics(List.of(new NewTopic("kept", 1, (short) 1)))
                    .all()
                    .get();
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
                Admin admin = Admin.create(Map.<String, Object>of("bootstrap.servers", broker.servers()))) {
            assertThat(admin.listTopics().names().get()).containsExactly("kept");
        }
    }
}
