package io.qgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The experiment that the tests disturb, and what it gives undisturbed. */
final class Study {
    static final int JOBS = 8 + 2 * 8 * 21;

    private static final String TEXT = """
            name: study
            seed: 7
            instances:
              - generate: {variant: [mdkp, mukp], items: [4, 5], constraints: 2, count: 2}
            penalty:
              multiplier: {from: 0.5, to: 1.5, step: 0.05}
            solvers:
              - qubo-exact
              - annealer: {reads: 1000, sweeps: 6000}
            """;

    private static final Set<String> TIMINGS = Set.of("seconds", "cpu_seconds", "tts99");
    private static List<Map<String, String>> calm;

    private Study() {}

    static Path write(Path folder) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), TEXT);
    }

    /** The same jobs, as an experiment of another id. */
    static Path write(Path folder, String name) throws IOException {
        return Files.writeString(folder.resolve(name + ".yaml"), TEXT.replace("name: study", "name: " + name));
    }

    /** The results of an undisturbed run, made once. */
    static synchronized List<Map<String, String>> calm(Path folder) throws IOException {
        if (calm == null) {
            try (Launched run = Launched.qgrid(folder, "run", write(folder), "--out", "calm")) {
                run.expect(0);
            }
            calm = results(folder.resolve("calm"));
            assertThat(calm).hasSize(JOBS).allMatch(row -> row.get("status").equals("ok"));
        }
        return calm;
    }

    /** The rows of results.csv, timings aside. */
    static List<Map<String, String>> results(Path out) throws IOException {
        List<Map<String, String>> rows = rows(out.resolve("results.csv"));
        rows.forEach(row -> row.keySet().removeAll(TIMINGS));
        return rows;
    }

    static List<Map<String, String>> rows(Path csv) throws IOException {
        try (Reader reader = Files.newBufferedReader(csv)) {
            return CSVFormat.RFC4180.builder().setHeader().get().parse(reader).stream()
                    .map(CSVRecord::toMap)
                    .toList();
        }
    }
}
