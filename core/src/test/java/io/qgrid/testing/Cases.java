package io.qgrid.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.Mdkp;
import io.qgrid.problem.knapsack.Mukp;
import io.qgrid.qubo.Qubo;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The expected values of an independent implementation. */
public final class Cases {
    /** One instance, with what is known about it. */
    public record Case(Instance instance, JsonNode expected) {
        /** Under the binary encoding and the max-revenue rule. */
        public Qubo qubo(String multiplier) {
            return Qubos.of(instance, "binary", multiplier);
        }

        @Override
        public String toString() {
            return instance.name();
        }
    }

    private Cases() {}

    public static List<Case> small() {
        return group("small");
    }

    public static List<Case> large() {
        return group("large");
    }

    public static Case named(String name) {
        return Stream.concat(small().stream(), large().stream())
                .filter(c -> c.instance().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static List<Case> group(String name) {
        ObjectMapper json = new ObjectMapper();
        try (InputStream in = Cases.class.getResourceAsStream("/cases.json")) {
            List<Case> cases = new ArrayList<>();
            for (JsonNode node : json.readTree(in).get(name)) {
                cases.add(new Case(instance(json, node.get("name").asText(), node.get("instance")), node));
            }
            return cases;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Instance instance(ObjectMapper json, String name, JsonNode data) {
        long[] capacities = json.convertValue(data.get("capacities"), long[].class);
        boolean mdkp = data.get("variant").asText().equals("mdkp");
        long[] vector = json.convertValue(data.get(mdkp ? "revenues" : "weights"), long[].class);
        long[][] matrix = json.convertValue(data.get(mdkp ? "weights" : "revenues"), long[][].class);
        return mdkp ? Mdkp.of(name, vector, matrix, capacities) : Mukp.of(name, matrix, vector, capacities);
    }
}
