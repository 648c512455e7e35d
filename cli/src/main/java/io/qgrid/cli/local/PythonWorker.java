package io.qgrid.cli.local;

import io.qgrid.input.InputException;
import io.qgrid.solver.spec.Catalogue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Finds the Python worker, which hosts the built-in solvers that are not written in Java. */
public final class PythonWorker {
    private static final String COMMAND = "qgrid-worker";

    private PythonWorker() {}

    public static boolean hosts(String solver) {
        return Catalogue.ALL.stream()
                .anyMatch(spec -> spec.isExternal() && spec.label().equals(solver));
    }

    /** The command that starts it for a solver, or a refusal that says how to install it. */
    public static List<String> command(String solver) {
        Path project = new Installation().home().resolve("solver-python");
        Stream<Path> onPath = Arrays.stream(
                        System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, COMMAND));
        return Stream.concat(onPath, Stream.of(project.resolve(".venv/bin").resolve(COMMAND)))
                .filter(program -> Files.isExecutable(program) && canHost(program, solver))
                .findFirst()
                .map(program -> List.of(program.toAbsolutePath().toString(), solver, "--exit-with-stdin"))
                .orElseThrow(
                        () -> new InputException("the solver '" + solver + "' runs in the Python worker, which is not"
                                + " installed for it. In an active virtual environment, run: pip install "
                                + "'" + (project + "[" + solver + "]").replace("'", "'\\''") + "'"));
    }

    private static boolean canHost(Path program, String solver) {
        try {
            return new ProcessBuilder(program.toString(), solver, "--check")
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
