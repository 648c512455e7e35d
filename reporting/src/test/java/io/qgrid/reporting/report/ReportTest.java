package io.qgrid.reporting.report;

import static io.qgrid.reporting.testing.ExampleRun.binary;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.Sense;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import io.qgrid.testing.Programs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @Test
    void aProgramThatIsTooLargeTakesNoRoomFromTheOthers(@TempDir Path folder) throws IOException {
        GeneralProgram wide = qubo("wide", 130_000, 0);
        GeneralProgram dense = qubo("dense", 700, 260_000);
        // By variables times constraints it comes after the wide one.
        long[][] rows = new long[400][];
        Arrays.setAll(rows, r -> {
            long[] row = new long[402];
            row[r] = 1;
            return row;
        });
        GeneralProgram sparse = Programs.linear(Sense.MIN, new long[400], rows);
        ExampleRun run = new ExampleRun("large", "large");
        for (GeneralProgram program : List.of(wide, dense, sparse)) {
            run.sampled(program, binary("1"), "sampler", "1".repeat(program.items()));
        }

        String report;
        try (Store store = Stores.filled(folder, run.messages())) {
            report = Stores.text(store, "report.html");
        }

        assertThat(part(report, "sheets").fieldNames()).toIterable().containsExactlyInAnyOrder(dense.id(), sparse.id());
        assertThat(part(report, "jobs").at("/columns/selection"))
                .extracting(JsonNode::textValue)
                .containsExactly(null, "1".repeat(700), "1".repeat(400));
        assertThat(report.length()).isLessThan(1_500_000);
    }

    private static GeneralProgram qubo(String name, int size, int products) {
        Random random = new Random(1);
        Polynomial objective = new Polynomial(
                0,
                new long[size],
                random.ints(products, 0, size).toArray(),
                random.ints(products, 0, size).toArray(),
                random.longs(products, 1, 1000).toArray(),
                0);
        List<Variable> variables = IntStream.range(0, size)
                .mapToObj(v -> new Variable("x" + v, 0, 1))
                .toList();
        return new GeneralProgram(
                new GeneralProgram.Definition(name, Sense.MIN, variables, objective, List.of(), null));
    }

    private static JsonNode part(String report, String name) throws IOException {
        String tag = "data-part=\"" + name + "\">";
        int start = report.indexOf(tag) + tag.length();
        byte[] packed = Base64.getDecoder().decode(report.substring(start, report.indexOf('<', start)));
        return new ObjectMapper().readTree(new GZIPInputStream(new ByteArrayInputStream(packed)));
    }
}
