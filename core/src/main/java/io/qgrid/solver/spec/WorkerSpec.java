package io.qgrid.solver.spec;

import io.qgrid.input.InputException;
import io.qgrid.solver.Setting;
import io.qgrid.solver.SolverSpec;
import java.util.List;
import java.util.regex.Pattern;

/** A user's own solver, in a worker that the user runs. Its settings are passed on as text. */
public record WorkerSpec(String label) implements SolverSpec {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]{0,39}");

    public WorkerSpec {
        checkName(label);
    }

    @Override
    public String summary() {
        return "a solver of your own";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(Setting.TIME_LIMIT, Setting.THREADS);
    }

    @Override
    public boolean isExternal() {
        return true;
    }

    @Override
    public Setting<?> setting(String setting) {
        checkName(setting);
        return settings().stream()
                .filter(known -> known.name().equals(setting))
                .findFirst()
                .orElseGet(() -> new Setting<>(setting, "", text -> text, text -> text, null, false));
    }

    private static void checkName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new InputException(InputException.quote(name)
                    + " must be up to 40 lower-case letters, digits and hyphens, and start with a letter");
        }
    }
}
