package io.qgrid.solver;

import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What can be known of a solver without its code: enough to validate an experiment and route its jobs. */
public interface SolverSpec {
    /** What users call it. */
    String label();

    /** The service that hosts it. */
    default String service() {
        return label();
    }

    /** The public class that implements it, in its service's module. It has a public constructor without parameters. */
    default String className() {
        return "io.qgrid." + service() + "."
                + Arrays.stream(label().split("-"))
                        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                        .collect(Collectors.joining())
                + "Solver";
    }

    /** One line for {@code --help}. */
    String summary();

    List<Setting<?>> settings();

    /** False for a solver that takes the instance itself, and so runs once for each, with no encoding or penalty. */
    default boolean takesQubo() {
        return true;
    }

    /** True for a solver in a worker that has no encodings of its own: its jobs carry the compiled model. */
    default boolean isExternal() {
        return false;
    }

    default Setting<?> setting(String name) {
        return Names.find("setting of " + label(), name, settings(), Setting::name);
    }

    /** Refuses settings that contradict each other, and adds defaults that depend on other settings. */
    default Settings complete(Settings settings) {
        return settings;
    }

    /** Checks what a user typed and fills in the defaults. */
    default Settings parse(Map<String, String> typed) {
        Map<String, String> values = new HashMap<>();
        typed.forEach((name, text) -> {
            Setting<?> setting = setting(name);
            values.put(
                    setting.name(),
                    InputException.at(setting.name(), () -> setting.canonical().apply(text)));
        });
        for (Setting<?> setting : settings()) {
            if (setting.fallback() != null) {
                values.putIfAbsent(setting.name(), setting.fallback());
            }
        }
        return complete(new Settings(values));
    }
}
