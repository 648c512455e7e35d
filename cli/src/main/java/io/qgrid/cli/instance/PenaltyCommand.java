package io.qgrid.cli.instance;

import io.qgrid.analysis.PenaltyAdvice;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.problem.Instance;
import io.qgrid.solver.Setting;
import io.qgrid.solver.Settings;
import io.qgrid.solver.spec.ClassicalSpec;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "penalty", description = "Finds the least penalty above which every ground state is feasible.")
public final class PenaltyCommand extends InstanceCommand {
    @Mixin
    private InstanceOptions instanceOptions = new InstanceOptions();

    @Option(
            names = "--time-limit",
            paramLabel = "S",
            description = "Seconds after which bounds take the place of the exact value (default: 60).")
    private String timeLimit = "60";

    @Option(names = "--json", description = "Prints one object.")
    private boolean json;

    @Override
    int execute() throws IOException {
        Settings settings = ClassicalSpec.CRITICAL_PENALTY.parse(Map.of(Setting.TIME_LIMIT.name(), timeLimit));
        Instance instance = instanceOptions.read(err());
        PenaltyAdvice advice = PenaltyAdvice.of(instance, settings);
        Map<String, @Nullable Object> fields = advice.fields();
        if (json) {
            printJson(fields);
        } else {
            advice.lines().forEach(line -> out().println(Terminal.printable(line)));
        }
        ResultText.statedDifference(instance, fields).ifPresent(err()::println);
        return ExitCode.DONE;
    }
}
