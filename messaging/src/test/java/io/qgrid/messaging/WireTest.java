package io.qgrid.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qgrid.avro.JobMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.job.Job;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.solver.spec.ClassicalSpec;
import io.qgrid.testing.Programs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.Test;

class WireTest {
    private static JobMessage job() {
        Instance instance = KnapsackGenerator.generate(Variant.MUKP, 3, 2, 1, 1);
        Formulation formulation = new Formulation(
                Encodings.named("unbalanced:l1=0.1"),
                new Penalty(Rule.DIMOD, BigDecimal.ONE).with(Lambdas.SECOND, BigDecimal.TEN));
        Job job = Job.planned(instance, formulation, "random", ClassicalSpec.RANDOM.parse(Map.of()), 2, 1);
        return new JobMessage(
                "e", 1, Jobs.toData(job, 3), Instances.toData(instance), Jobs.compile(instance, formulation));
    }

    @Test
    void aJobKeepsItsIdOnTheWire() throws Exception {
        JobMessage read = Wire.decode(Wire.encode(job()), JobMessage.class);
        assertThat(read).isEqualTo(job());
        Job job = Jobs.fromData(read.getJob(), Instances.fromData(read.getInstance()), ClassicalSpec.RANDOM);
        assertThat(job.id()).isEqualTo(read.getJob().getId());
    }

    @Test
    void aMessageIsWrittenInTheOldestFormatThatHoldsItAndAProgramKeepsItsId() throws Exception {
        assertThat(formatOf(job())).isEqualTo("1");
        Random random = new Random(5);
        for (int trial = 0; trial < 50; trial++) {
            Instance instance = trial == 0 ? Instances.fromData(job().getInstance()) : Programs.tiny(random);
            Formulation formulation = new Formulation(
                    Encodings.BINARY, Penalty.of(Rule.BALANCED, "2").with("capacity", BigDecimal.TEN));
            Job job = Job.planned(instance, formulation, "random", ClassicalSpec.RANDOM.parse(Map.of()), 1, 1);
            JobMessage message = new JobMessage(
                    "e", 1, Jobs.toData(job, 0), Instances.toData(instance), Jobs.compile(instance, formulation));
            JobMessage read = Wire.decode(Wire.encode(message), JobMessage.class);

            assertThat(formatOf(message)).isEqualTo("2");
            assertThat(read).isEqualTo(message);
            assertThat(Jobs.fromData(read.getJob(), Instances.fromData(read.getInstance()), ClassicalSpec.RANDOM)
                            .id())
                    .isEqualTo(job.id());
        }
    }

    private static String formatOf(JobMessage message) {
        return new String(
                Wire.record("jobs", null, "key", message)
                        .headers()
                        .lastHeader("qgrid-format")
                        .value(),
                StandardCharsets.US_ASCII);
    }

    @Test
    void damagedBytesGiveAMessageOrARefusal() {
        byte[] whole = Wire.encode(job());
        Random random = new Random(8);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> Wire.decode(cut, JobMessage.class)).isInstanceOf(Wire.UndecodableException.class);
            byte[] changed = whole.clone();
            changed[length] = (byte) random.nextInt();
            try {
                assertThat(Wire.decode(changed, JobMessage.class).getJob()).isNotNull();
            } catch (Wire.UndecodableException e) {
                assertThat(e.getMessage()).isNotBlank();
            }
        }
    }

    @Test
    void aMessageOfAnotherKindIsRefused() {
        assertThatThrownBy(() -> Wire.decode(Wire.encode(job()), ResultMessage.class))
                .hasMessage("a JobMessage where a ResultMessage belongs");
    }

    @Test
    void everyReleasedSchemaIsStillShippedAndReadable() throws IOException {
        List<Schema> shipped = Wire.SCHEMA_FILES.stream()
                .flatMap(file -> Wire.schemas(file).stream())
                .toList();
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/released"))) {
            assertThat(files).isNotEmpty().allSatisfy(file -> {
                for (Schema released : new Schema.Parser().parse(file.toFile()).getTypes()) {
                    Schema current =
                            SpecificData.get().getSchema(SpecificData.get().getClass(released));
                    assertThat(shipped).contains(released);
                    assertThat(SchemaCompatibility.checkReaderWriterCompatibility(current, released)
                                    .getResult()
                                    .getIncompatibilities())
                            .isEmpty();
                }
            });
        }
    }
}
