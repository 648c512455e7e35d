package io.qgrid.reporting.store;

import io.qgrid.avro.CrashMessage;
import io.qgrid.avro.DeadLetterMessage;
import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.SubmissionMessage;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.DeadLetters;
import io.qgrid.messaging.Feed;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;

/** Reads the topics into a store, from its stored offsets on. A bad record becomes a dead letter. For one thread. */
public final class TopicReader implements AutoCloseable {
    private static final int RESULTS_PER_BATCH = 500;
    private static final Map<Class<?>, String> TOPIC_OF = Map.of(
            ExperimentMessage.class, Topics.EXPERIMENTS,
            InstanceMessage.class, Topics.EXPERIMENTS,
            PlanMessage.class, Topics.EXPERIMENTS,
            SubmissionMessage.class, Topics.CONTROL,
            CrashMessage.class, Topics.CONTROL,
            ResultMessage.class, Topics.RESULTS,
            DeadLetterMessage.class, Topics.DEAD_LETTERS);

    private final Store store;
    private final Consumer<DeadLetterMessage> deadLetters;
    private final Feed plans;
    private final Feed results;
    private final Map<TopicPartition, Long> offsets = new HashMap<>();
    private final Set<String> topicsWithNewerRecords = new HashSet<>();

    /** Whether the plans were read to their end since the current batch of results was fetched. */
    private boolean plansAreFresh;

    /**
     * The topics must exist, as they do after {@link TopicIdentity#of}.
     *
     * @param deadLetters is told of each record that is of no use, before its offset is committed
     */
    public TopicReader(Cluster cluster, Store store, Consumer<DeadLetterMessage> deadLetters) {
        this.store = store;
        this.deadLetters = deadLetters;
        Map<TopicPartition, Long> stored = store.offsets();
        plans = new Feed(cluster, List.of(Topics.CONTROL, Topics.EXPERIMENTS, Topics.DEAD_LETTERS), stored);
        try {
            results = new Feed(cluster, List.of(Topics.RESULTS), stored);
        } catch (RuntimeException e) {
            plans.close();
            throw e;
        }
    }

    /** Stores what has arrived, after waiting at most this long for a result. Returns how many bytes that was. */
    public long step(Duration wait) {
        ConsumerRecords<String, byte[]> planned = plans.poll(Duration.ZERO);
        long bytes = read(planned);
        bytes += read(results.poll(planned.isEmpty() ? wait : Duration.ZERO));
        commit();
        return bytes;
    }

    /** Stores everything that was written before this call. */
    public void catchUp() {
        plans.catchUp(this::read);
        List<ConsumerRecord<String, byte[]>> batch = new ArrayList<>();
        results.catchUp(record -> {
            batch.add(record);
            if (batch.size() == RESULTS_PER_BATCH) {
                read(batch);
                batch.clear();
            }
        });
        read(batch);
        commit();
    }

    @Override
    public void close() {
        plans.close();
        results.close();
    }

    private long read(Iterable<ConsumerRecord<String, byte[]>> records) {
        plansAreFresh = false;
        long bytes = 0;
        for (ConsumerRecord<String, byte[]> record : records) {
            read(record);
            bytes += record.serializedValueSize();
        }
        return bytes;
    }

    private void read(ConsumerRecord<String, byte[]> record) {
        try {
            accept(record, Wire.read(record, SpecificRecord.class));
        } catch (Wire.NewerFormatException e) {
            // A newer aggregator builds its database anew, and so reads the record then.
            if (topicsWithNewerRecords.add(record.topic())) {
                report(DeadLetters.held(record, e, "aggregator"));
            }
        } catch (Wire.UndecodableException | InputException e) {
            report(DeadLetters.damaged(record, String.valueOf(e.getMessage())));
        } catch (GridException e) {
            throw e;
        } catch (RuntimeException e) {
            report(DeadLetters.damaged(record, "it could not be stored: " + e));
        }
        offsets.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
        if (store.isLarge()) {
            commit();
        }
    }

    private void accept(ConsumerRecord<String, byte[]> record, SpecificRecord message) {
        if (!record.topic().equals(TOPIC_OF.get(message.getClass()))) {
            throw new InputException("a " + message.getSchema().getName() + " does not belong in this topic");
        }
        if (message instanceof DeadLetterMessage letter) {
            store.add(letter, false);
            return;
        }
        if (message instanceof ResultMessage result
                && !plansAreFresh
                && !store.router().isPlanned(result)) {
            // A plan is written before its jobs are sent, so a real result's plan is in its topic by now.
            plans.catchUp(this::read);
            plansAreFresh = true;
        }
        long written = Math.min(record.timestamp(), System.currentTimeMillis());
        store.router().add(message, record.value(), written);
    }

    private void report(DeadLetterMessage letter) {
        store.add(letter, true);
        if (!letter.getTopic().equals(Topics.DEAD_LETTERS)) {
            deadLetters.accept(letter);
        }
    }

    private void commit() {
        store.commit(offsets);
        offsets.clear();
    }
}
