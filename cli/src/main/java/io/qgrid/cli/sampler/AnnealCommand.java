package io.qgrid.cli.sampler;

import io.qgrid.analysis.sampler.AnnealProtocol;
import io.qgrid.cli.terminal.ExitCode;
import io.qgrid.cli.terminal.Subcommand;
import io.qgrid.input.InputException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Answers the requests of {@link AnnealProtocol} until standard input ends. Another thread anneals, so that the end is
 * noticed at once, also in the middle of a request.
 */
@Command(name = "anneal", hidden = true, description = "Anneals QUBOs for the Python package's Sampler.")
public final class AnnealCommand extends Subcommand {
    @Option(
            names = "--protocol",
            required = true,
            paramLabel = "N",
            description = "The version that the caller speaks.")
    private int protocol;

    @Override
    public Integer call() throws IOException {
        if (protocol != AnnealProtocol.VERSION) {
            throw new InputException("qgrid-client speaks version " + protocol + " of the sampler's protocol, and this"
                    + " qgrid version " + AnnealProtocol.VERSION + "; upgrade the one with the lower number");
        }
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> end(fault));
        OutputStream replies = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);
        AnnealProtocol.greet(replies);
        ExecutorService annealing = Executors.newSingleThreadExecutor();
        while (true) {
            ByteBuffer request = AnnealProtocol.nextRequest(System.in);
            if (request == null) {
                return ExitCode.DONE;
            }
            annealing.execute(() -> AnnealProtocol.answer(request, replies));
        }
    }

    /** The caller waits for a reply, so a fault on any thread has to end the process. */
    private void end(Throwable fault) {
        try {
            if (fault instanceof OutOfMemoryError) {
                err().println("qgrid: out of memory with a heap of "
                        + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MiB; ask for fewer reads, or set a larger heap, as with QGRID_JAVA_OPTS=-Xmx8g");
            } else {
                fault.printStackTrace(err());
            }
        } finally {
            Runtime.getRuntime().halt(ExitCode.FAILED);
        }
    }
}
