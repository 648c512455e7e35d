package io.qgrid.solver;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A solver's settings, each in its one spelling. {@link SolverSpec#parse} makes them from what users type. */
public record Settings(Map<String, String> values) {
    public Settings {
        values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
    }

    public <T> Optional<T> find(Setting<T> setting) {
        return Optional.ofNullable(values.get(setting.name())).map(setting.read());
    }

    /** For a setting that has a default. */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow(() -> new IllegalArgumentException(setting.name() + " is not set"));
    }

    /** Adds a value unless there is one. */
    public Settings withDefault(Setting<?> setting, String value) {
        Map<String, String> more = new HashMap<>(values);
        more.putIfAbsent(setting.name(), setting.canonical().apply(value));
        return new Settings(more);
    }

    public Settings without(Setting<?> setting) {
        if (!values.containsKey(setting.name())) {
            return this;
        }
        Map<String, String> fewer = new HashMap<>(values);
        fewer.remove(setting.name());
        return new Settings(fewer);
    }

    /** The {@code settings} column: {@code name=value} by name, with spaces between. */
    public String label() {
        return values.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
    }

    /** For a whole-number setting that has a default, by its name. */
    public int whole(String name) {
        return Integer.parseInt(Objects.requireNonNull(values.get(name), name));
    }
}
