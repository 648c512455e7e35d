package io.qgrid.producer;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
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
import java.util.Set;
import java.util.TreeMap;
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
        checkGroups(fields.get("penalty"), formulations, instances);
        String title = name == null
                ? file.getFileName().toString().replaceFirst("(?<=.)\\.[^.]*$", "")
                : name.read(ExperimentFile::checkName);
        return InputException.at(
                file.toString(),
                () -> new SweptJobs(seed, instances, solvers, formulations, repeats).plan(title, source));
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
        Map<String, Yaml> fields = penaltyFields(penalty);
        Yaml place = penalty == null ? root : penalty;
        List<Rule> rules = Sweep.of(fields.get("rule"), Rule::named, Rule.MAX_REVENUE);
        List<BigDecimal> multipliers = Sweep.of(fields.get("multiplier"), Penalty::parseMultiplier, BigDecimal.ONE);
        Map<String, List<BigDecimal>> axes = new LinkedHashMap<>();
        groupFields(fields).forEach((group, axis) -> axes.put(group, Sweep.of(axis, Penalty::parseMultiplier)));
        Yaml second = fields.get("assignment-multiplier");
        if (second != null && axes.put(Lambdas.SECOND, Sweep.of(second, Penalty::parseMultiplier)) != null) {
            throw second.error(
                    "it is the multiplier of the group 'assignment', which 'groups' gives too; leave one out");
        }
        List<Map<String, BigDecimal>> byGroup = Sweep.combinations(place, axes);
        Sweep.checkSize(place, (double) encodings.size() * rules.size() * multipliers.size() * byGroup.size());
        List<Formulation> formulations = new ArrayList<>();
        for (Encoding chosen : encodings) {
            for (Rule rule : rules) {
                for (BigDecimal multiplier : multipliers) {
                    byGroup.forEach(groups -> formulations.add(
                            new Formulation(chosen, new Penalty(rule, multiplier, new TreeMap<>(groups)))));
                }
            }
        }
        return formulations;
    }

    private static Map<String, Yaml> penaltyFields(@Nullable Yaml penalty) {
        return penalty == null ? Map.of() : penalty.fields("rule", "multiplier", "assignment-multiplier", "groups");
    }

    private static Map<String, Yaml> groupFields(Map<String, Yaml> penaltyFields) {
        Yaml groups = penaltyFields.get("groups");
        return groups == null ? Map.of() : groups.fields(name -> name);
    }

    /** A misspelt group would leave its rows at the common multiplier, unnoticed. */
    private static void checkGroups(@Nullable Yaml penalty, List<Formulation> formulations, List<Instance> instances) {
        Set<String> known = new LinkedHashSet<>();
        formulations.stream()
                .map(Formulation::encoding)
                .distinct()
                .forEach(encoding -> instances.forEach(instance -> known.addAll(encoding.groups(instance.program()))));
        groupFields(penaltyFields(penalty))
                .forEach((group, axis) -> axis.here(() -> Names.exact("group", group, known)));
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
