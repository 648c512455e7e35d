package io.qgrid.cli.instance;

import io.qgrid.analysis.advice.AdviceFields;
import io.qgrid.analysis.advice.AdviceText;
import io.qgrid.analysis.advice.PenaltyAdvice;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.solver.Setting;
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

    @Option(
            names = "--group-seconds",
            paramLabel = "S",
            description =
                    "Seconds for the least penalties per group (default: what is left of --time-limit; for a knapsack 1, or a quarter of the time so far if that is more).")
    private @Nullable String groupSeconds;

    @Option(names = "--json", description = "Prints one object.")
    private boolean json;

    @Override
    protected int execute() throws IOException {
        double seconds = seconds(timeLimit);
        Double forGroups = groupSeconds == null ? null : groupSeconds(groupSeconds);
        Instance instance = instanceOptions.read(err());
        PenaltyAdvice advice = PenaltyAdvice.of(instance, seconds, forGroups);
        Map<String, @Nullable Object> fields = AdviceFields.of(advice);
        if (json) {
            printJson(fields);
        } else {
            AdviceText.of(advice).forEach(line -> out().println(Terminal.printable(line)));
        }
        ResultText.statedDifference(instance, fields).ifPresent(err()::println);
        return ExitCode.DONE;
    }

    private static double groupSeconds(String text) {
        return InputException.at("--group-seconds", () -> seconds(text));
    }

    private static double seconds(String text) {
        return ClassicalSpec.CRITICAL_PENALTY
                .parse(Map.of(Setting.TIME_LIMIT.name(), text))
                .find(Setting.TIME_LIMIT)
                .orElseThrow();
    }
}
