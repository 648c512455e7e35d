package io.qgrid.cli.instance;

import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.encoding.Formulation;
import io.qgrid.export.CooWriter;
import io.qgrid.export.LpWriter;
import io.qgrid.export.MapWriter;
import io.qgrid.input.Decimals;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.problem.Instance;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.qaoa.CircuitExport;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.JobBudget;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.Catalogue;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Prints an instance's QUBO, integer program or QAOA circuit, for other tools.")
public final class ExportCommand extends InstanceCommand {
    private enum Target {
        COO,
        MAP,
        LP,
        QASM,
        IONQ
    }

    @Mixin
    private InstanceOptions instanceOptions = new InstanceOptions();

    @Option(
            names = "--to",
            required = true,
            paramLabel = "T",
            description = {
                "coo: the QUBO, for dimod",
                "map: as JSON, how its bits decode to your variables, and each row's weight",
                "lp: the integer program, for MIP solvers",
                "qasm, ionq: the circuit as OpenQASM 3 or as an IonQ job; --set takes qaoa's settings"
            })
    private String to = "";

    @Mixin
    private FormulationOptions formulationOptions = new FormulationOptions();

    @Mixin
    private SettingOptions settingOptions = new SettingOptions();

    @Override
    protected int execute() throws IOException {
        Target target =
                InputException.at("--to", () -> Names.find("target", to, List.of(Target.values()), Names::label));
        switch (target) {
            case COO -> writeCoo();
            case MAP -> {
                refuse(settingOptions, "only circuits have settings and a seed");
                Instance instance = instanceOptions.read(err());
                MapWriter.write(instance, formulation(instance.program()), out());
            }
            case LP -> {
                refuse(formulationOptions, "an integer program has no encoding or penalty");
                refuse(settingOptions, "only circuits have settings and a seed");
                LpWriter.write(instanceOptions.read(err()), out());
            }
            case QASM -> CircuitExport.qasm(circuitTask(), out());
            case IONQ -> CircuitExport.ionq(circuitTask(), out());
        }
        if (out().checkError()) {
            throw new IOException("the export is incomplete: standard output was closed, or the disk is full");
        }
        return ExitCode.DONE;
    }

    private void writeCoo() throws IOException {
        refuse(settingOptions, "only circuits have settings and a seed");
        Qubo qubo = qubo();
        CooWriter.write(qubo, out());
        BigDecimal constant = qubo.energy(Bits.zeros(qubo.variables()));
        if (constant.signum() != 0) {
            err().println("COO has no place for the constant. After loading, set bqm.offset = "
                    + Decimals.print(constant) + " to get qgrid's energies.");
        }
    }

    private Task circuitTask() {
        Settings settings = settingOptions.read(Catalogue.named("qaoa"));
        long seed = settingOptions.seed();
        Qubo qubo = qubo();
        int threads = Runtime.getRuntime().availableProcessors();
        return new Task(qubo, settings, seed, new JobBudget(settings, threads, new Cancellation()));
    }

    private Qubo qubo() {
        BinaryProgram program = instanceOptions.read(err()).program();
        return formulation(program).qubo(program);
    }

    private Formulation formulation(BinaryProgram program) {
        Formulation formulation = formulationOptions.readFixed(program);
        if (!formulation.encoding().caveat().isEmpty()) {
            err().println(formulation.encoding().caveat());
        }
        return formulation;
    }
}
