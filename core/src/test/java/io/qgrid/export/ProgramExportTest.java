package io.qgrid.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.format.InstanceFiles;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.qubo.Qubo;
import io.qgrid.qubo.QuboMatrix;
import io.qgrid.qubo.QuboSize;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProgramExportTest {
    private static final Formulation FORMULATION =
            new Formulation(Encodings.BINARY, Penalty.of(Rule.BALANCED, "0.7").with("b", BigDecimal.TEN));

    @Test
    void aProgramWrittenAsLpAndReadBackHasTheSameObjectivesViolationsAndGroups() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Instance model = Programs.tiny(random);
            StringBuilder text = new StringBuilder();
            LpWriter.write(model, text);
            BinaryProgram written = model.program();
            BinaryProgram read =
                    InstanceFiles.parse(text.toString(), "back", null).get(0).program();

            assertThat(read.groups()).as("%s", text).isEqualTo(written.groups());
            assertThat(read.objective().sense()).isEqualTo(written.objective().sense());
            Qubos.states(written.decisions())
                    .forEach(state -> assertThat(leastEnergy(read, state))
                            .as("%s", text)
                            .isEqualByComparingTo(leastEnergy(written, state)));
        }
    }

    @Test
    void aQuboWrittenAsCooAndReadBackHasEveryEnergy() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            BinaryProgram program = Programs.tiny(random).program();
            Qubo qubo = Encodings.BINARY.qubo(program, Lambdas.of(new BigDecimal("1.25")));
            StringBuilder text = new StringBuilder();
            CooWriter.write(qubo, text);
            Qubo read = Qubo.unpenalised(
                    InstanceFiles.parse(text.toString(), "back", null).get(0).program());

            random.longs(20, 0, 1L << qubo.variables())
                    .mapToObj(z -> new long[] {z})
                    .forEach(state -> assertThat(read.energy(state)).isEqualByComparingTo(qubo.energy(state)));
        }
    }

    @Test
    void theMapAloneGivesTheUsersVariablesAndTheEnergyInTheUsersUnits() throws IOException {
        Random random = new Random(3);
        for (int trial = 0; trial < 200; trial++) {
            GeneralProgram model = Programs.tiny(random);
            StringWriter text = new StringWriter();
            MapWriter.write(model, FORMULATION, text);
            JsonNode map = new ObjectMapper().readTree(text.toString());
            Qubo qubo = FORMULATION.qubo(model.program());
            long[] state = qubo.withBestSlack(
                    new long[] {random.nextLong(1L << model.program().decisions())});

            long[] x = map.get("variables")
                    .valueStream()
                    .mapToLong(v -> v.get("offset").asLong()
                            + IntStream.range(0, v.get("bits").size())
                                    .filter(k ->
                                            Bits.get(state, v.get("bits").get(k).asInt()))
                                    .mapToLong(k -> v.get("worths").get(k).asLong())
                                    .sum())
                    .toArray();
            double energy = model.program()
                    .objective()
                    .energy(model.program().value(state))
                    .doubleValue();
            for (JsonNode row : map.get("rows")) {
                Constraint own = model.data().constraints().stream()
                        .filter(c -> c.name().equals(row.get("name").asText()))
                        .findFirst()
                        .orElseThrow();
                energy += row.get("weight").asDouble()
                        * Math.pow(Programs.violation(own, x) / Math.pow(10, own.scale()), 2);
            }
            assertThat(x)
                    .isEqualTo(IntStream.range(0, x.length)
                            .mapToLong(v -> model.layout().valueOf(v, state))
                            .toArray());
            assertThat(energy).isCloseTo(qubo.energy(state).doubleValue(), within(1e-7));
            assertThat(map.get("bits").asInt()).isEqualTo(qubo.variables());
        }
    }

    @Test
    void theSizeOfAQuboIsThatOfItsExactMatrix() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            BinaryProgram program = Programs.tiny(random).program();
            Qubo qubo = Encodings.ALL.get(trial % 4).qubo(program, Lambdas.of(new BigDecimal("0.3")));
            QuboMatrix matrix = new QuboMatrix(qubo);
            List<BigDecimal> couplings = IntStream.range(0, qubo.variables())
                    .boxed()
                    .flatMap(i -> matrix.couplings(i).values().stream())
                    .toList();
            double[] sizes = Stream.concat(
                            couplings.stream(),
                            IntStream.range(0, qubo.variables()).mapToObj(matrix::diagonal))
                    .mapToDouble(entry -> entry.abs().doubleValue())
                    .filter(size -> size > 0)
                    .sorted()
                    .toArray();
            QuboSize size = QuboSize.of(qubo).orElseThrow();

            assertThat(size.couplings()).isEqualTo(couplings.size());
            assertThat(size.smallest()).isCloseTo(sizes.length == 0 ? 0 : sizes[0], within(1e-9));
            assertThat(size.largest()).isCloseTo(sizes.length == 0 ? 0 : sizes[sizes.length - 1], within(1e-9));
        }
    }

    private static BigDecimal leastEnergy(BinaryProgram program, long[] choice) {
        Qubo qubo = Encodings.BINARY.qubo(program, Lambdas.of(new BigDecimal("1000")));
        return qubo.energy(qubo.withBestSlack(choice));
    }
}
