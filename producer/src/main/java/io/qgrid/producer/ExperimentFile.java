package io.qgrid.producer;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.TextFile;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads an experiment file and checks all of it, the instance files that it names included. */
public final class ExperimentFile {
    private ExperimentFile() {}

    public static Plan read(Path file) {
        String source = TextFile.read(file);
        Yaml root = Yaml.parse(file.toString(), source);
        Map<String, Yaml> fields =
                root.fields("name", "seed", "instances", "encoding", "penalty", "repeats", "solvers", "workers");
        Yaml name = fields.get("name");
        long seed = whole(fields.get("seed"), 0, Long.MAX_VALUE);
        int repeats = (int) whole(fields.get("repeats"), 1, Plan.MAX_JOBS);
        List<Formulation> formulations = formulations(root, fields.get("encoding"), fields.get("penalty"));
        boolean adaptive = formulations.stream()
                .anyMatch(formulation -> formulation.penalty().rule() == Rule.ADAPTIVE);
        Yaml instanceSection = root.require(fields, "instances");
        List<SolverChoice> solvers =
                SolverSection.read(root.require(fields, "solvers"), fields.get("workers"), adaptive);
        List<Instance> instances = InstanceSection.read(instanceSection, file.resolveSibling(""), seed);
        String title = name == null
                ? file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "")
                : name.read(ExperimentFile::checkName);
        return InputException.at(
                file.toString(), () -> new Plan(title, source, seed, instances, solvers, formulations, repeats));
    }

    private static String checkName(String name) {
        if (name.isBlank() || name.length() > 200 || name.chars().anyMatch(Character::isISOControl)) {
            throw new InputException("a name is one line of up to 200 characters");
        }
        return name;
    }

    private static long whole(@Nullable Yaml value, long min, long max) {
        return value == null ? 1 : value.read(text -> Decimals.parseWhole(text, min, max));
    }

    private static List<Formulation> formulations(Yaml root, @Nullable Yaml encoding, @Nullable Yaml penalty) {
        List<Encoding> encodings = encoding == null ? List.of(Encodings.BINARY) : encodings(encoding);
        Map<String, Yaml> fields =
                penalty == null ? Map.of() : penalty.fields("rule", "multiplier", "assignment-multiplier");
        List<Rule> rules = Sweep.of(fields.get("rule"), Rule::named, Rule.MAX_REVENUE);
        List<BigDecimal> firsts = Sweep.of(fields.get("multiplier"), Penalty::parseMultiplier, BigDecimal.ONE);
        List<Optional<BigDecimal>> seconds = Sweep.of(
                fields.get("assignment-multiplier"),
                text -> Optional.of(Penalty.parseMultiplier(text)),
                Optional.empty());
        Sweep.checkSize(
                penalty == null ? root : penalty,
                (double) encodings.size() * rules.size() * firsts.size() * seconds.size());
        List<Formulation> formulations = new ArrayList<>();
        for (Encoding chosen : encodings) {
            for (Rule rule : rules) {
                for (BigDecimal first : firsts) {
                    seconds.forEach(second -> formulations.add(new Formulation(
                            chosen, new Penalty(rule, first).with(Lambdas.SECOND, second.orElse(null)))));
                }
            }
        }
        return formulations;
    }

    /** Each is a name, or a name with parameters that can be swept: {@code unbalanced: {l1: [0.5, 1]}}. */
    private static List<Encoding> encodings(Yaml axis) {
        Set<Encoding> encodings = new LinkedHashSet<>();
        for (Yaml item : axis.items()) {
            if (!item.isMapping()) {
                encodings.add(item.read(Encodings::named));
                continue;
            }
            item.fields(name -> Encodings.named(name).label()).forEach((name, parameters) -> {
                Map<String, List<String>> axes = new LinkedHashMap<>();
                parameters
                        .fields(key -> key)
                        .forEach((key, values) ->
                                axes.put(key, Sweep.of(values, text -> Decimals.print(Decimals.parse(text)))));
                for (Map<String, String> values : Sweep.combinations(parameters, axes)) {
                    String listed = values.entrySet().stream()
                            .map(v -> v.getKey() + "=" + v.getValue())
                            .collect(Collectors.joining(","));
                    encodings.add(
                            parameters.here(() -> Encodings.named(listed.isEmpty() ? name : name + ":" + listed)));
                }
            });
            Sweep.checkSize(axis, encodings.size());
        }
        if (encodings.isEmpty()) {
            throw axis.error("names no encoding");
        }
        return List.copyOf(encodings);
    }
}
