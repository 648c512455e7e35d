package io.qgrid.cli.instance;

import io.qgrid.analysis.Inspection;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.format.Reading;
import io.qgrid.problem.Instance;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "inspect",
        description = "Says how a file was read: its variables, its groups of constraints, and its QUBO's size.")
public final class InspectCommand extends InstanceCommand {
    @Mixin
    private InstanceOptions instanceOptions = new InstanceOptions();

    @Mixin
    private FormulationOptions formulationOptions = new FormulationOptions();

    @Option(names = "--json", description = "Prints one object.")
    private boolean json;

    @Override
    protected int execute() throws IOException {
        Reading reading = instanceOptions.reading();
        Instance instance = instanceOptions.pick(reading.instances(), err());
        Inspection inspection = new Inspection(instance, reading, formulationOptions.readFixed(instance.program()));
        if (json) {
            printJson(inspection.fields());
        } else {
            inspection.lines().forEach(line -> out().println(Terminal.printable(line)));
        }
        return ExitCode.DONE;
    }
}
