package io.qgrid.cli.instance;

import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Subcommand;
import java.io.IOException;

/** A command that works on instances in this process. A lack of memory or of a native library ends it with a message. */
public abstract class InstanceCommand extends Subcommand {
    /** Returns the exit code. */
    protected abstract int execute() throws IOException;

    @Override
    public final Integer call() throws IOException {
        try {
            return execute();
        } catch (OutOfMemoryError e) {
            err().println("qgrid: out of memory (" + e.getMessage() + ") with a heap of "
                    + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MiB; QGRID_JAVA_OPTS=-Xmx8g, say, sets a larger one");
        } catch (LinkageError e) {
            err().println("qgrid: a library cannot be loaded: " + e);
        }
        return ExitCode.FAILED;
    }
}
