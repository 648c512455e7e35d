package io.qgrid.cli;

import io.qgrid.cli.grid.CancelCommand;
import io.qgrid.cli.grid.ReplayCommand;
import io.qgrid.cli.grid.ReportCommand;
import io.qgrid.cli.grid.RunCommand;
import io.qgrid.cli.grid.StatusCommand;
import io.qgrid.cli.grid.SubmitCommand;
import io.qgrid.cli.grid.UpCommand;
import io.qgrid.cli.instance.ExportCommand;
import io.qgrid.cli.instance.InspectCommand;
import io.qgrid.cli.instance.PenaltyCommand;
import io.qgrid.cli.instance.SolveCommand;
import io.qgrid.cli.local.ParentWatchdog;
import io.qgrid.cli.sampler.AnnealCommand;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.tuning.TuneCommand;
import io.qgrid.input.InputException;
import io.qgrid.messaging.GridException;
import io.qgrid.messaging.Origin;
import io.qgrid.qubo.TooLargeException;
import io.qgrid.solver.spec.Catalogue;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code qgrid} command. */
@Command(
        name = "qgrid",
        description = "Studies the QUBO penalties of constrained binary programs, on a grid of solvers.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpWidth = 100,
        sortOptions = false,
        subcommands = {
            RunCommand.class,
            InspectCommand.class,
            SolveCommand.class,
            PenaltyCommand.class,
            TuneCommand.class,
            ExportCommand.class,
            UpCommand.class,
            SubmitCommand.class,
            StatusCommand.class,
            CancelCommand.class,
            ReportCommand.class,
            ReplayCommand.class,
            AnnealCommand.class,
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Done, skipped jobs included",
            "1:A job failed, a run was cancelled, a tuning was cut short, or a verification differed",
            "2:Bad input, or a grid or folder that cannot be used"
        })
public final class Main {
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"qgrid " + Origin.HERE.getVersion()};
        }
    }

    private Main() {}

    /** The Python package gives this, so that a command ends when its caller is killed. */
    @Option(names = "--end-with-stdin", hidden = true, scope = ScopeType.INHERIT)
    void endWithStdin(boolean wanted) {
        if (wanted) {
            // On its way out, the JVM would wait 0.3 s for a thread that is still reading.
            Runtime.getRuntime().addShutdownHook(new Thread(ParentWatchdog.start()::interrupt));
        }
    }

    public static void main(String[] arguments) {
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.defaultLogLevel", "off");
        System.getProperties().putIfAbsent("java.util.logging.SimpleFormatter.format", "qgrid: %5$s%n");
        // Names from users' files must survive a locale that knows only ASCII.
        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        System.exit(execute(out, err, arguments));
    }

    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine completion = new CommandLine(new AutoComplete.GenerateCompletion());
        completion
                .getCommandSpec()
                .name("completion")
                .usageMessage()
                .description("Prints a completion script for bash and zsh.");
        CommandLine qgrid = new CommandLine(new Main()).addSubcommand("completion", completion);
        SolveCommand.describeSolvers(
                Objects.requireNonNull(qgrid.getSubcommands().get("solve")));
        int code = qgrid.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((problem, given) -> misused(problem))
                .setExecutionExceptionHandler((problem, command, parsed) -> refused(problem, err))
                .execute(arguments);
        out.flush();
        return code;
    }

    private static int misused(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("qgrid: " + problem.getMessage());
        if (command.getParent() == null && !(problem instanceof UnmatchedArgumentException)) {
            command.usage(err);
        } else {
            suggest(problem, err);
            err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitCode.BAD_INPUT;
    }

    private static void suggest(ParameterException problem, PrintWriter err) {
        String word = problem instanceof UnmatchedArgumentException unknown
                ? unknown.getUnmatched().get(0).replaceAll("^--|=.*", "")
                : "";
        if (Catalogue.hasSetting(word)
                && problem.getCommandLine().getCommandSpec().findOption("--set") != null) {
            err.println("A solver's settings are given as --set " + word + "=VALUE.");
        } else {
            UnmatchedArgumentException.printSuggestions(problem, err);
        }
    }

    private static int refused(Exception problem, PrintWriter err) throws Exception {
        Throwable cause = problem instanceof UncheckedIOException ? problem.getCause() : problem;
        if (cause instanceof IOException io) {
            err.println("qgrid: " + describe(io));
        } else if (cause instanceof InputException
                || cause instanceof GridException
                || cause instanceof TooLargeException) {
            err.println("qgrid: " + cause.getMessage());
        } else {
            throw problem;
        }
        return ExitCode.BAD_INPUT;
    }

    /** Java gives these three a path for a message, and no reason. */
    private static String describe(IOException problem) {
        if (problem instanceof AccessDeniedException) {
            return problem.getMessage() + ": permission denied";
        }
        if (problem instanceof FileAlreadyExistsException) {
            return problem.getMessage() + ": is a file, where a folder is needed";
        }
        return problem.getMessage() + (problem instanceof NoSuchFileException ? ": no such file or folder" : "");
    }
}
