package io.qgrid.producer;

import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.solver.Setting;
import io.qgrid.solver.SolverSpec;
import io.qgrid.solver.spec.Catalogue;
import io.qgrid.solver.spec.ClassicalSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the {@code solvers} of an experiment file, and the {@code workers} that add to the known ones. */
final class SolverSection {
    private SolverSection() {}

    /** {@code ip} comes first, whether it is listed or not. */
    static List<SolverChoice> read(Yaml section, @Nullable Yaml workers, boolean adaptive) {
        List<SolverSpec> known = new ArrayList<>(Catalogue.ALL);
        if (workers != null) {
            known.addAll(Sweep.of(workers, Catalogue::worker));
        }
        Function<String, SolverSpec> find = name -> find(name, known);
        Set<SolverChoice> choices = new LinkedHashSet<>();
        for (Yaml entry : section.items()) {
            if (entry.isMapping()) {
                entry.fields(name -> find.apply(name).label())
                        .forEach((name, settings) -> choices.addAll(sweep(find.apply(name), settings)));
            } else {
                SolverSpec spec = entry.read(find);
                choices.add(new SolverChoice(spec, entry.here(() -> spec.parse(Map.of()))));
            }
            Sweep.checkSize(section, choices.size());
        }
        for (SolverChoice choice : choices) {
            if (adaptive && choice.spec().isExternal()) {
                throw section.error("'" + choice.spec().label() + "' gets one compiled QUBO a job, so it cannot search"
                        + " with the adaptive rule; sweep the multiplier instead");
            }
        }
        List<SolverChoice> references =
                choices.stream().filter(c -> c.spec().equals(ClassicalSpec.IP)).toList();
        if (references.size() > 1) {
            throw section.error("'ip' runs once per instance, as the reference, so it takes one setting and no sweep");
        }
        Set<SolverChoice> ordered = new LinkedHashSet<>(references);
        if (references.isEmpty()) {
            ordered.add(new SolverChoice(ClassicalSpec.IP, ClassicalSpec.IP.parse(Map.of())));
        }
        ordered.addAll(choices);
        return List.copyOf(ordered);
    }

    private static SolverSpec find(String name, List<SolverSpec> known) {
        if (Catalogue.hasSetting(name)
                && known.stream().noneMatch(spec -> spec.label().equalsIgnoreCase(name))) {
            throw new InputException(
                    InputException.quote(name) + " is a setting; indent it further than its solver's name");
        }
        return Names.find("solver", name, known, SolverSpec::label);
    }

    private static List<SolverChoice> sweep(SolverSpec spec, Yaml settings) {
        Map<String, List<String>> axes = new LinkedHashMap<>();
        settings.fields(name -> spec.setting(name).name()).forEach((name, axis) -> {
            Setting<?> setting = spec.setting(name);
            axes.put(name, setting.isList() ? lists(axis, setting) : Sweep.of(axis, setting.canonical()));
        });
        return Sweep.combinations(settings, axes).stream()
                .map(typed -> new SolverChoice(spec, settings.here(() -> spec.parse(typed))))
                .toList();
    }

    /** A list is one value here, and a list of lists is a sweep. */
    private static List<String> lists(Yaml axis, Setting<?> setting) {
        List<Yaml> values = axis.items().get(0).isList() ? axis.items() : List.of(axis);
        return values.stream()
                .map(list -> {
                    list.items().forEach(number -> number.read(Decimals::parse));
                    String joined = list.items().stream().map(Yaml::text).collect(Collectors.joining(","));
                    return list.here(() -> setting.canonical().apply(joined));
                })
                .toList();
    }
}
