package io.qgrid.messaging;

import io.qgrid.input.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** A Kafka cluster and how to connect to it. Its settings may hold secrets, which no message of this class shows. */
public final class Cluster {
    public static final String SERVERS_VARIABLE = "QGRID_BOOTSTRAP_SERVERS";
    public static final String CONFIG_VARIABLE = "QGRID_KAFKA_CONFIG";

    private static final int PATIENCE_SECONDS = 8;
    private static final Pattern SECRET_KEY = Pattern.compile("(?i).*(password|secret|jaas|token|\\.key$).*");

    private final Map<String, String> settings;

    private Cluster(Map<String, String> settings) {
        this.settings = settings;
    }

    /**
     * From the options that users give.
     *
     * @param servers overrides the file's {@code bootstrap.servers}
     * @param configFile an ordinary Kafka client properties file, for TLS and SASL
     */
    public static Cluster of(@Nullable String servers, @Nullable Path configFile) {
        Map<String, String> settings = configFile == null ? new HashMap<>() : ClientSettings.read(configFile);
        if (servers != null) {
            settings.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, servers);
        }
        settings.putIfAbsent(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, "127.0.0.1:9092");
        settings.putIfAbsent("enable.metrics.push", "false");
        return new Cluster(settings);
    }

    /** How services are told. */
    public static Cluster fromEnvironment() {
        String file = System.getenv(CONFIG_VARIABLE);
        return of(System.getenv(SERVERS_VARIABLE), file == null || file.isEmpty() ? null : Path.of(file));
    }

    public String servers() {
        return Objects.requireNonNull(settings.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG));
    }

    /** For a framework that makes its own clients. */
    public Map<String, Object> clientSettings() {
        return new HashMap<>(settings);
    }

    public Admin admin() {
        Map<String, Object> config = clientSettings();
        config.putIfAbsent(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_SECONDS * 1000);
        return create(() -> Admin.create(config));
    }

    public KafkaProducer<String, byte[]> producer() {
        return create(() -> new KafkaProducer<>(producerSettings(), new StringSerializer(), new ByteArraySerializer()));
    }

    /** {@link #clientSettings}, and what makes a producer lose and reorder nothing. */
    public Map<String, Object> producerSettings() {
        Map<String, Object> config = clientSettings();
        config.put(ProducerConfig.RETRIES_CONFIG, Integer.MAX_VALUE);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        // A new partition can refuse a first batch and accept the second. The first is then out of sequence for good.
        config.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Wire.MAX_BYTES);
        config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, 2L * Wire.MAX_BYTES);
        config.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        return config;
    }

    KafkaConsumer<String, byte[]> consumer() {
        Map<String, Object> config = clientSettings();
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000);
        // A waiting fetch holds up other requests on its connection, such as those for end offsets.
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 200);
        return create(() -> new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer()));
    }

    /** Asks through an admin client that lives for this one call. */
    public <T> T ask(Function<Admin, T> question) {
        Admin admin = admin();
        try {
            return question.apply(admin);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Waits a few seconds for the cluster's answer. */
    public <T> T await(Future<T> answer) {
        try {
            return answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw failure(Objects.requireNonNullElse(e.getCause(), e));
        } catch (java.util.concurrent.TimeoutException e) {
            throw failure(new TimeoutException());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GridException("interrupted while waiting for Kafka at " + servers());
        }
    }

    /** A client's exception in users' words. */
    public GridException failure(Throwable cause) {
        if (cause instanceof TimeoutException) {
            return new GridException("Kafka at " + servers() + " does not answer. Check the address, that the broker"
                    + " runs ('qgrid up' starts one), and any TLS and SASL settings");
        }
        return new GridException("Kafka at " + servers() + " refused: " + describe(cause), cause);
    }

    private <T> T create(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException | IllegalArgumentException e) {
            // The cause is dropped: Kafka's JAAS parser quotes the text that it stumbles on.
            throw new InputException("the Kafka settings", describe(e));
        }
    }

    private String describe(Throwable problem) {
        List<String> messages = new ArrayList<>();
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (Arrays.stream(cause.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().endsWith(".JaasConfig"))) {
                return "sasl.jaas.config is malformed; quote its values and end it with a semicolon";
            }
            messages.add(Objects.requireNonNullElse(
                    cause.getMessage(), cause.getClass().getSimpleName()));
        }
        String text = String.join(": ", messages);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            if (SECRET_KEY.matcher(setting.getKey()).matches()
                    && !setting.getValue().isEmpty()) {
                text = text.replace(setting.getValue(), "[hidden]");
            }
        }
        return text;
    }
}
