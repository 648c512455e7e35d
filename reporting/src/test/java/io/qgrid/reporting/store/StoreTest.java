package io.qgrid.reporting.store;

import static io.qgrid.reporting.testing.ExampleRun.binary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qgrid.avro.JobData;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.avro.RevenueCount;
import io.qgrid.avro.SampleData;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.input.InputException;
import io.qgrid.messaging.Wire;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.reporting.output.ResultRows;
import io.qgrid.reporting.progress.Progress;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    private static final Instance PAIR = Mdkp.of("pair", new long[] {6, 5}, new long[][] {{2, 2}}, new long[] {3});
    private static final TopicPartition PARTITION = new TopicPartition("qgrid.results", 0);

    private final ExampleRun sweep = ExampleRun.typical("e", 1, "1");

    @TempDir
    Path folder;

    @Test
    void aResultThatContradictsItsInstanceFailsWithTheCause() {
        Map<String, Consumer<ResultMessage>> faults = new LinkedHashMap<>();
        faults.put("2 bits instead of 4", r -> r.getReadout().setLowest(new SampleData("10", "-6")));
        faults.put("only 0s and 1s", r -> r.getReadout().setLowest(new SampleData("1x00", "-6")));
        faults.put("fewer variables", r -> r.setVariables(1));
        faults.put(
                "best feasible sample is infeasible", r -> r.getReadout().setBestFeasible(new SampleData("1100", "0")));
        faults.put("not the highest", r -> r.getReadout().setBestFeasible(new SampleData("0100", "0")));
        faults.put("lacks its revenue", r -> r.getReadout().setLowest(new SampleData("0000", "0")));
        faults.put("all are counted as feasible", r -> r.getReadout().setLowest(new SampleData("1100", "0")));
        faults.put("a histogram only", r -> r.getReadout().setBestFeasible(null));
        faults.put("counts do not fit", r -> r.getReadout().setSamples(1));
        faults.put(
                "do not ascend",
                r -> r.getReadout().setFeasibleRevenues(List.of(new RevenueCount(6L, 1L), new RevenueCount(5L, 1L))));
        faults.put("number of samples", r -> r.getReadout().setSamples(0));
        faults.put(
                "'1e999999999' is not a decimal", r -> r.getReadout().setLowest(new SampleData("1010", "1e999999999")));
        faults.put("penalty 'NaN'", r -> r.setCapacityLambda("NaN"));
        faults.put("a time is not", r -> r.setSeconds(Double.NaN));
        faults.put("status 'fine' is unknown", r -> r.setStatus("fine"));
        ExampleRun faulty = new ExampleRun("e", "faults");
        faults.values().forEach(fault -> fault.accept(faulty.sampled(PAIR, binary("1"), "s", "10", "01")));

        List<Map<String, Object>> rows = ResultRows.of(faulty.messages());

        assertThat(rows).zipSatisfy(faults.keySet(), (row, cause) -> {
            assertThat(row).containsEntry("status", "failed").containsEntry("optimum", null);
            assertThat((String) row.get("message")).contains(cause);
        });
    }

    @Test
    void aMessageThatFitsNoPlanIsRefusedAndLeavesNoTrace() throws IOException {
        ResultMessage real = sweep.results.get(1);
        JobData job = sweep.jobs.get(1);
        List<SpecificRecord> strays = List.of(
                ResultMessage.newBuilder(real).setExperimentId("other").build(),
                ResultMessage.newBuilder(real).setPosition(-1).build(),
                ResultMessage.newBuilder(real).setPosition(2).build(),
                ResultMessage.newBuilder(real).setInstanceId("other").build(),
                ResultMessage.newBuilder(real).setStatus("cancelled").build(),
                plan(JobData.newBuilder(job).setPosition(Integer.MAX_VALUE)),
                plan(JobData.newBuilder(job).setSolver("other")),
                plan(JobData.newBuilder(job).setInstanceId("other")));
        try (Store store = Stores.filled(folder, sweep.plan())) {
            String before = Stores.text(store, "results.csv");
            strays.forEach(stray -> assertThatThrownBy(() -> store.add(stray)).isInstanceOf(InputException.class));
            store.commit();

            assertThat(Stores.text(store, "results.csv")).isEqualTo(before);
        }
    }

    @Test
    void theFirstResultCountsInEachExperimentThatHasTheJob() {
        List<ExampleRun> twins = List.of("a", "b", "c", "d").stream()
                .map(id -> ExampleRun.typical(id, 1, "1"))
                .toList();
        try (Store store = Store.inMemory()) {
            twins.forEach(twin -> Stores.fill(store, twin.messages()));
            // By now the first plan has left memory.
            ResultMessage again = twins.get(0).results.get(0);
            again.setStatus("failed");

            assertThat(store.add(again)).isFalse();
            store.commit();
            assertThat(store.experiments()).hasSize(4).allSatisfy(experiment -> {
                assertThat(experiment.progress().done()).isEqualTo(16);
                assertThat(experiment.progress().failed()).isZero();
            });
        }
    }

    @Test
    void aLaterSubmissionFillsTheRowsOfACancelledOne() throws IOException {
        try (Store store = Stores.filled(folder, sweep.plan())) {
            Stores.fill(store, sweep.results.subList(0, 6));
            Stores.fill(
                    store, List.of(sweep.step(1, SubmissionEvent.STARTED), sweep.step(1, SubmissionEvent.CANCELLED)));
            assertThat(progress(store).state()).isEqualTo("cancelled");
            assertThat(Stores.text(store, "results.csv").lines().filter(line -> line.contains(",cancelled,")))
                    .hasSize(10);

            Stores.fill(store, List.of(sweep.step(2, SubmissionEvent.STARTED)));
            assertThat(progress(store).state()).isEqualTo("running");
            assertThat(progress(store).submission()).isEqualTo(2);
            assertThat(Stores.text(store, "results.csv")).contains(",pending,").doesNotContain("cancelled");

            Stores.fill(store, sweep.results);
            assertThat(progress(store).state()).isEqualTo("finished");
        }
    }

    @Test
    void rowsAndOffsetsAreKeptOrLostTogether() {
        try (Store store = Stores.filled(folder, sweep.plan())) {
            sweep.results.subList(0, 5).forEach(store::add);
            store.commit(Map.of(PARTITION, 5L));
            sweep.results.subList(5, 9).forEach(store::add);
        }
        try (Store store = Store.open(folder, "test")) {
            assertThat(store.offsets()).isEqualTo(Map.of(PARTITION, 5L));
            assertThat(progress(store).done()).isEqualTo(5);
            assertThat(sweep.results.stream().filter(store::add)).hasSize(11);
        }
    }

    @Test
    void aDatabaseOfOtherTopicsOrOneThatIsDamagedStartsEmpty() throws IOException {
        Stores.filled(folder, sweep.messages()).close();
        try (Store store = Store.open(folder, "other topics")) {
            assertThat(store.experiments()).isEmpty();
        }
        for (int from : new int[] {0, 12_288}) {
            Stores.filled(folder, sweep.messages()).close();
            try (RandomAccessFile file =
                    new RandomAccessFile(folder.resolve("qgrid.duckdb").toFile(), "rw")) {
                for (long at = from + 100L; at < file.length(); at += 65_536) {
                    file.seek(at);
                    file.writeBytes("damage");
                }
            }
            try (Store store = Store.open(folder, "test")) {
                assertThat(store.experiments()).isEmpty();
                assertThat(progress(Stores.fill(store, sweep.messages())).done())
                        .isEqualTo(16);
            }
        }
    }

    @Test
    void anyFolderNameWorks() throws IOException {
        for (String name : List.of("it's; a=b [1]*", "why?")) {
            try (Store store = Stores.filled(Files.createDirectory(folder.resolve(name)), sweep.messages())) {
                assertThat(Stores.text(store, "results.csv")).hasLineCount(17);
            }
        }
    }

    @Test
    void theTimeLeftGoesByWorkAndNotByTheNumberOfJobs() {
        ExampleRun mixed = new ExampleRun("e", "mixed");
        List<ResultMessage> done = new ArrayList<>();
        for (int i = 0; i < 110; i++) {
            ResultMessage result = mixed.sampled(PAIR, binary("1"), i < 100 ? "quick" : "slow", "10");
            result.setSeconds(i < 100 ? 0 : 10);
            done.add(result);
        }
        try (Store store = Stores.fill(Store.inMemory(), mixed.plan())) {
            done.subList(0, 100).forEach(result -> store.router().add(result, Wire.encode(result), 1_000));
            store.commit();
            assertThat(store.experiments().get(0).progressAt(2_000).secondsLeft())
                    .isNull();

            // Two cores have finished two slow jobs in 10 s, and eight are left.
            done.subList(100, 102).forEach(result -> store.router().add(result, Wire.encode(result), 10_000));
            store.commit();
            Progress progress = store.experiments().get(0).progressAt(10_000);
            assertThat(progress.secondsLeft()).isCloseTo(40, within(0.5));
            assertThat(progress.jobsPerSecond()).isEqualTo(10.2);
        }
    }

    private PlanMessage plan(JobData.Builder job) {
        return new PlanMessage(sweep.id, List.of(job.build()));
    }

    private static Progress progress(Store store) {
        return store.experiments().get(0).progress();
    }
}
