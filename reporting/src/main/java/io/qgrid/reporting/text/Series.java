package io.qgrid.reporting.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A solver with its settings, encoding and rule. The last two are empty where it takes the instance itself. */
record Series(String solver, String settings, String encoding, String rule) {
    static Series of(Map<String, @Nullable Object> row) {
        return new Series(text(row, "solver"), text(row, "settings"), text(row, "encoding"), text(row, "rule"));
    }

    boolean takesQubo() {
        return !encoding.isEmpty();
    }

    /** The solver, then whatever sets this series apart from the others. */
    List<String> words(Collection<Series> all) {
        List<String> words = new ArrayList<>(List.of(solver));
        for (String setting : settingList()) {
            if (all.stream()
                    .anyMatch(other ->
                            other.solver.equals(solver) && !other.settingList().contains(setting))) {
                words.add(setting);
            }
        }
        if (takesQubo() && all.stream().anyMatch(other -> other.takesQubo() && !other.encoding.equals(encoding))) {
            words.add(encoding);
        }
        if (takesQubo() && all.stream().anyMatch(other -> other.takesQubo() && !other.rule.equals(rule))) {
            words.add(rule);
        }
        return words;
    }

    private List<String> settingList() {
        return settings.isEmpty() ? List.of() : List.of(settings.split(" (?=[^ =]+=)"));
    }

    private static String text(Map<String, @Nullable Object> row, String column) {
        return Objects.toString(row.get(column), "");
    }
}
