package io.qgrid.cli.instance;

import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name one instance of a file. */
public final class InstanceChoice {
    @Option(names = "--index", paramLabel = "I", description = "Which instance of the file, from 1.")
    private @Nullable Integer index;

    @Option(names = "--instance", paramLabel = "NAME", description = "Which instance of the file, by name.")
    private @Nullable String name;

    /** Empty where the options name none. */
    public Optional<Instance> of(List<Instance> all, Path file) {
        String wanted = name;
        if (wanted != null) {
            if (index != null) {
                throw new InputException("give --index or --instance, not both");
            }
            return Optional.of(all.stream()
                    .filter(instance -> instance.name().equals(wanted))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            file.toString(), "holds no instance called " + InputException.quote(wanted))));
        }
        if (index != null && (index < 1 || index > all.size())) {
            throw new InputException(
                    file.toString(), "has no instance " + index + "; --index is from 1 to " + all.size());
        }
        return Optional.ofNullable(index).map(number -> all.get(number - 1));
    }
}
