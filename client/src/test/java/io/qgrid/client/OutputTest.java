package io.qgrid.client;

import static io.qgrid.reporting.testing.ExampleRun.binary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.avro.ResultMessage;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Amounts;
import io.qgrid.problem.knapsack.Knapsack;
import io.qgrid.problem.knapsack.Labels;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.program.Sense;
import io.qgrid.reporting.archive.ArchiveReader;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.output.ResultRows;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExamplePrograms;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Status;
import io.qgrid.testing.Programs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
    @TempDir
    Path folder;

    @Test
    void filesDoNotDependOnArrivalOrderOrRepeatsAndSurviveReplay() throws IOException {
        ExampleRun sweep = ExampleRun.typical("e", 6, "0.5", "0.75", "1");
        Random random = new Random(3);
        for (int p = 0; p < 20; p++) {
            Instance program = Programs.tiny(random);
            sweep.ip(program);
            sweep.random(program, ExampleRun.absolute("2", "a", "0.5"), 5);
            sweep.random(program, ExampleRun.absolute("2", "a", "8", "b", "1"), 5);
            // Gaps this large are added up as doubles.
            Instance far = ExamplePrograms.pickOne("far" + p, Sense.MIN, 3, 0, random.nextLong(1L << 45));
            sweep.ip(far);
            sweep.sampled(far, binary("1"), "s", "01");
        }
        List<ResultMessage> shuffled = new ArrayList<>(sweep.results);
        shuffled.addAll(sweep.results.subList(0, 50));
        Collections.shuffle(shuffled, new Random(7));
        List<SpecificRecord> stormy = new ArrayList<>(sweep.plan().subList(0, 9));
        stormy.addAll(sweep.plan());
        stormy.addAll(shuffled);
        stormy.addAll(sweep.messages());
        try (Store calm = Stores.filled(folder.resolve("calm"), sweep.messages());
                Store other = Stores.filled(folder.resolve("stormy"), stormy);
                Aggregator replay = Aggregator.ofArchive(archive(calm), folder)) {
            for (String file : List.of("results.csv", "summary.csv", "run.avro", "tables.txt")) {
                ByteArrayOutputStream replayed = new ByteArrayOutputStream();
                replay.write("e", file, replayed);
                assertThat(Stores.bytes(calm, file))
                        .as(file)
                        .isEqualTo(Stores.bytes(other, file))
                        .isEqualTo(replayed.toByteArray());
            }
        }
    }

    @Test
    void anArchiveThatIsCutOrChangedAnywhereIsRefusedOrStillTheSame() throws IOException {
        ExampleRun sweep = ExampleRun.typical("e", 1, "1");
        Path file;
        try (Store store = Stores.filled(folder, sweep.messages())) {
            file = archive(store);
        }
        byte[] whole = Files.readAllBytes(file);
        List<SpecificRecord> entries = entries(file);
        assertThat(entries).isEqualTo(sweep.messages());

        int refused = 0;
        for (int at = 5; at < whole.length; at += at < whole.length - 2500 ? 499 : 41) {
            Files.write(file, Arrays.copyOf(whole, at));
            assertThatThrownBy(() -> entries(file)).hasMessageContaining("the archive is damaged or truncated");
            byte[] changed = whole.clone();
            changed[at] ^= 4;
            Files.write(file, changed);
            try {
                // The header holds the schema's documentation, where a change does no harm.
                assertThat(entries(file)).isEqualTo(entries);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(20);
        Files.writeString(file, "name: quickstart");
        assertThatThrownBy(() -> Aggregator.ofArchive(file, folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not a qgrid archive");
    }

    @Test
    void namesStayTextInCsvAndAreUnchangedInParquet() throws IOException {
        String name = "=HYPERLINK(\"x\"),'); DROP TABLE results;--\né";
        ExampleRun sweep = new ExampleRun("e", "names");
        sweep.sampled(pair(name, null), binary("1"), "@solver", "10")
                .setDetails(Map.of("angles", "-0.5,1e-3", "sum", "-1+2"));
        try (Store store = Stores.filled(folder, sweep.messages());
                Session reader = store.session()) {
            assertThat(Stores.text(store, "results.csv"))
                    .contains(",\"'=HYPERLINK(\"\"x\"\"),'); DROP TABLE results;--\né\",mdkp,")
                    .contains(",'@solver,", ",-6,6,6,")
                    .endsWith(",\"-0.5,1e-3\",'-1+2,max,0,\"{\"\"capacity\"\":6}\",0,\n");
            assertThat(Stores.text(store, "summary.csv")).contains("\n'@solver,");

            Path parquet = Files.write(folder.resolve("r.parquet"), Stores.bytes(store, "results.parquet"));
            assertThat(reader.rows("FROM read_parquet(?)", parquet.toString()).get(0))
                    .containsEntry("instance", name)
                    .containsEntry("energy", -6.0)
                    .containsEntry("selection", "10")
                    .containsEntry("feasible", true);
        }
    }

    @Test
    void aGroupsNameStaysTextInCsvAndJson() throws IOException {
        String group = "=a\"b'); --";
        ExampleRun sweep = new ExampleRun("e", "groups");
        sweep.sampled(ExamplePrograms.twoGroups("@two", group, "z"), ExampleRun.absolute("1", group, "0.5"), "s", "11");
        try (Store store = Stores.filled(folder, sweep.messages())) {
            assertThat(Stores.text(store, "results.csv"))
                    .endsWith(",min,0,\"{\"\"=a\\\"\"b'); --\"\":0.5,\"\"z\"\":1}\",0,\"'=a\"\"b'); --=0.5\"\n");
            assertThat(Stores.text(store, "summary.csv")).contains(",\"'=a\"\"b'); --=0.5\",0.0,0.0,'@two,");
        }
        assertThat(ResultRows.of(sweep.messages()).get(0))
                .containsEntry("lambdas", Map.of(group, new BigDecimal("0.5"), "z", BigDecimal.ONE));
    }

    @Test
    void theTextTablesFitATerminalAndSayWhatWentWrong() throws IOException {
        String[] multipliers = IntStream.rangeClosed(0, 50)
                .mapToObj(i -> BigDecimal.valueOf(50 + 2L * i, 2).toString())
                .toArray(String[]::new);
        ExampleRun sweep = new ExampleRun("e", "wide \u001b[2J");
        Instance disputed = pair("disputed", new BigDecimal("7"));
        sweep.ip(disputed);
        for (String multiplier : multipliers) {
            sweep.exact(disputed, binary(multiplier));
            for (int solver = 0; solver < 4; solver++) {
                String name = solver + "-a-solver-whose-name-goes-on-and-on-and-on";
                sweep.sampled(pair("unproven", null), binary(multiplier), name, "01");
            }
        }
        sweep.add(
                disputed,
                binary("1"),
                "qaoa",
                Map.of(),
                Outcome.without(Status.SKIPPED, "too many qubits ".repeat(12)));
        try (Store store = Stores.filled(folder, sweep.messages())) {
            String text = Stores.text(store, "tables.txt");

            assertThat(text.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(100));
            assertThat(text)
                    .doesNotContain("\u001b")
                    .contains("Only some multipliers are shown")
                    .contains("0%*", "* Not every optimum is proven")
                    .contains("disputed: its file states 7, but the proven optimum is 6")
                    .contains("qaoa, 1 job skipped: too many qubits")
                    // The critical multiplier is 5/6.
                    .containsPattern("\n  0.8 +0% +0% +- +100% ")
                    .containsPattern("\n  0.9 +100% 100% +0% +0% ")
                    .containsPattern("qubo-exact +51 +67% +33% +0% ")
                    .containsPattern("qubo-exact +0.84 to 1.5 \\(edge\\) +100% ");
        }
    }

    private static Instance pair(String name, BigDecimal statedOptimum) {
        List<Amounts> rows = List.of(new Amounts(new long[] {2, 2, 3}, 0));
        return Variant.MDKP.of(
                new Knapsack.Data(name, new Amounts(new long[] {6, 5}, 0), rows, Labels.numbered(2, 1), statedOptimum));
    }

    private Path archive(Store store) throws IOException {
        return Files.write(folder.resolve("run.avro"), Stores.bytes(store, "run.avro"));
    }

    private static List<SpecificRecord> entries(Path file) {
        List<SpecificRecord> entries = new ArrayList<>();
        ArchiveReader.read(file, entries::add);
        return entries;
    }
}
