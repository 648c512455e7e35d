package io.qgrid.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * A broker's topics and its groups' committed offsets. It uses no other class of qgrid, so that pin-release can run
 * this file with a release's libraries.
 */
record TopicDump(List<Topic> topics, List<Commit> commits) {
    record Topic(String name, int partitions, Map<String, String> settings, List<Entry> entries) {}

    record Entry(int partition, long offset, String key, byte[] value) {}

    record Commit(String group, String topic, int partition, long offset) {}

    /** {@code print SERVERS PATTERN} prints the topics that match as JSON; {@code spoil SERVERS} adds a bad record. */
    public static void main(String[] arguments) throws Exception {
        if (arguments[0].equals("spoil")) {
            sendUndecodableResult(arguments[1]);
        } else {
            System.out.println(new ObjectMapper().writeValueAsString(of(arguments[1], arguments[2])));
        }
    }

    static TopicDump read(Path gzipped) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(gzipped))) {
            return new ObjectMapper().readValue(in, TopicDump.class);
        }
    }

    static TopicDump of(String servers, String topicPattern) throws ExecutionException, InterruptedException {
        List<Topic> topics = new ArrayList<>();
        List<Commit> commits = new ArrayList<>();
        try (Admin admin = Admin.create(client(servers));
                KafkaConsumer<String, byte[]> consumer =
                        new KafkaConsumer<>(client(servers), new StringDeserializer(), new ByteArrayDeserializer())) {
            for (String name : new TreeSet<>(admin.listTopics().names().get())) {
                if (name.matches(topicPattern)) {
                    int partitions = consumer.partitionsFor(name).size();
                    topics.add(new Topic(name, partitions, settings(admin, name), entries(consumer, name)));
                }
            }
            for (GroupListing group : admin.listGroups().all().get()) {
                admin.listConsumerGroupOffsets(group.groupId())
                        .partitionsToOffsetAndMetadata()
                        .get()
                        .forEach((place, at) -> commits.add(
                                new Commit(group.groupId(), place.topic(), place.partition(), at.offset())));
            }
        }
        commits.removeIf(commit -> !commit.topic().matches(topicPattern));
        return new TopicDump(topics, commits);
    }

    /** Writes every record to its own partition and offset of an empty broker, and commits the groups' offsets. */
    void loadInto(String servers) throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(client(servers));
                KafkaProducer<String, byte[]> producer = producer(servers)) {
            admin.createTopics(topics.stream()
                            .map(t -> new NewTopic(t.name(), t.partitions(), (short) 1).configs(t.settings()))
                            .toList())
                    .all()
                    .get();
            for (Topic topic : topics) {
                for (Entry entry : topic.entries()) {
                    Future<RecordMetadata> written = producer.send(
                            new ProducerRecord<>(topic.name(), entry.partition(), entry.key(), entry.value()));
                    if (written.get().offset() != entry.offset()) {
                        throw new IllegalStateException(topic.name() + " has a record at another offset");
                    }
                }
            }
            Map<String, Map<TopicPartition, OffsetAndMetadata>> groups = new HashMap<>();
            commits.forEach(commit -> groups.computeIfAbsent(commit.group(), group -> new HashMap<>())
                    .put(
                            new TopicPartition(commit.topic(), commit.partition()),
                            new OffsetAndMetadata(commit.offset())));
            for (var group : groups.entrySet()) {
                admin.alterConsumerGroupOffsets(group.getKey(), group.getValue())
                        .all()
                        .get();
            }
        }
    }

    List<Entry> entries(String topicPattern) {
        return topics.stream()
                .filter(topic -> topic.name().matches(topicPattern))
                .flatMap(topic -> topic.entries().stream())
                .toList();
    }

    static void sendUndecodableResult(String servers) throws ExecutionException, InterruptedException {
        try (KafkaProducer<String, byte[]> producer = producer(servers)) {
            producer.send(new ProducerRecord<>("qgrid.results", "bad", new byte[] {1, 2, 3}))
                    .get();
        }
    }

    private static Map<String, String> settings(Admin admin, String topic)
            throws ExecutionException, InterruptedException {
        Map<String, String> settings = new TreeMap<>();
        admin
                .describeConfigs(List.of(new ConfigResource(ConfigResource.Type.TOPIC, topic)))
                .all()
                .get()
                .values()
                .stream()
                .flatMap(config -> config.entries().stream())
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                .forEach(entry -> settings.put(entry.name(), entry.value()));
        return settings;
    }

    private static List<Entry> entries(KafkaConsumer<String, byte[]> consumer, String topic) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        List<Entry> entries = new ArrayList<>();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            consumer.poll(Duration.ofMillis(100))
                    .forEach(record ->
                            entries.add(new Entry(record.partition(), record.offset(), record.key(), record.value())));
        }
        entries.sort(Comparator.comparingInt(Entry::partition).thenComparingLong(Entry::offset));
        return entries;
    }

    private static KafkaProducer<String, byte[]> producer(String servers) {
        return new KafkaProducer<>(client(servers), new StringSerializer(), new ByteArraySerializer());
    }

    private static Map<String, Object> client(String servers) {
        return Map.of("bootstrap.servers", servers, "linger.ms", 0, "fetch.max.wait.ms", 10);
    }
}
