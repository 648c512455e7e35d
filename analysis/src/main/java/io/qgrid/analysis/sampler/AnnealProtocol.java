package io.qgrid.analysis.sampler;

import io.qgrid.annealer.PlainQuboAnnealer;
import io.qgrid.input.InputException;
import io.qgrid.program.Bits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The messages between the Python package's {@code _annealer.py} and {@code qgrid anneal}. Numbers are little-endian,
 * and a state is packed into int64 words as in {@link Bits}. The package is installed apart from qgrid, so a released
 * version of these messages never changes.
 *
 * <pre>
 * greeting  the line "qgrid anneal 1"
 * request   int32 bytes that follow
 *           int64 seed; int32 reads, sweeps, sweeps per beta, schedule (0 geometric, 1 linear, 2 custom)
 *           six arrays, each after its int32 length: float64 linear, int32 first, int32 second, float64 coupling,
 *           float64 betas (none for the default range, a range, or a custom schedule), int64 words of initial states
 * reply     int64 0, int64 bytes that follow; float64 hot beta, cold beta; int64 nanoseconds; each read's state
 * refusal   int64 1, int64 bytes that follow; the cause in UTF-8
 * </pre>
 */
public final class AnnealProtocol {
    public static final int VERSION = 1;

    private static final int LINEAR = 1;
    private static final int CUSTOM = 2;
    private static final long REPLY = 0;
    private static final long REFUSAL = 1;

    private AnnealProtocol() {}

    public static void greet(OutputStream out) throws IOException {
        out.write(("qgrid anneal " + VERSION + "\n").getBytes(StandardCharsets.UTF_8));
        out.flush();
    }

    /** Null once the input has ended. */
    public static @Nullable ByteBuffer nextRequest(InputStream in) throws IOException {
        ByteBuffer length = take(in, Integer.BYTES);
        return length == null ? null : take(in, length.getInt());
    }

    /** Anneals what a request asks for, and writes the reply or a refusal. */
    public static void answer(ByteBuffer request, OutputStream replies) {
        try {
            long started = System.nanoTime();
            PlainQuboAnnealer.AnnealedReads reads;
            try {
                reads = annealer(request)
                        .threads(Runtime.getRuntime().availableProcessors())
                        .anneal();
            } catch (InputException e) {
                refuse(String.valueOf(e.getMessage()), replies);
                return;
            }
            reply(reads, System.nanoTime() - started, replies);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static PlainQuboAnnealer annealer(ByteBuffer request) {
        long seed = request.getLong();
        int reads = request.getInt();
        int sweeps = request.getInt();
        int sweepsPerBeta = request.getInt();
        int schedule = request.getInt();
        double[] linear = doubles(request);
        PlainQuboAnnealer annealer = new PlainQuboAnnealer(linear, ints(request), ints(request), doubles(request))
                .seed(seed)
                .reads(reads)
                .sweeps(sweeps)
                .sweepsPerBeta(sweepsPerBeta);
        double[] betas = doubles(request);
        if (schedule == CUSTOM) {
            annealer.customBetas(betas);
        } else if (betas.length > 0) {
            annealer.betaRange(betas[0], betas[1]);
        }
        if (schedule == LINEAR) {
            annealer.spacing(PlainQuboAnnealer.BetaSpacing.LINEAR);
        }
        return annealer.initialStates(states(request, Bits.zeros(linear.length).length));
    }

    private static void reply(PlainQuboAnnealer.AnnealedReads reads, long nanoseconds, OutputStream out)
            throws IOException {
        byte[] summary = new byte[3 * Long.BYTES];
        wrap(summary).putDouble(reads.betaHot()).putDouble(reads.betaCold()).putLong(nanoseconds);
        byte[] state = new byte[reads.states()[0].length * Long.BYTES];
        header(REPLY, summary.length + (long) reads.states().length * state.length, out);
        out.write(summary);
        for (long[] words : reads.states()) {
            wrap(state).asLongBuffer().put(words);
            out.write(state);
        }
        out.flush();
    }

    private static void refuse(String cause, OutputStream out) throws IOException {
        byte[] text = cause.getBytes(StandardCharsets.UTF_8);
        header(REFUSAL, text.length, out);
        out.write(text);
        out.flush();
    }

    private static void header(long kind, long bytes, OutputStream out) throws IOException {
        byte[] header = new byte[2 * Long.BYTES];
        wrap(header).putLong(kind).putLong(bytes);
        out.write(header);
    }

    private static @Nullable ByteBuffer take(InputStream in, int bytes) throws IOException {
        byte[] taken = new byte[bytes];
        return in.readNBytes(taken, 0, bytes) == bytes ? wrap(taken) : null;
    }

    private static double[] doubles(ByteBuffer request) {
        double[] values = new double[request.getInt()];
        skip(request, values.length * Double.BYTES).asDoubleBuffer().get(values);
        return values;
    }

    private static int[] ints(ByteBuffer request) {
        int[] values = new int[request.getInt()];
        skip(request, values.length * Integer.BYTES).asIntBuffer().get(values);
        return values;
    }

    private static long[][] states(ByteBuffer request, int words) {
        long[][] states = new long[request.getInt() / Math.max(1, words)][words];
        for (long[] state : states) {
            skip(request, words * Long.BYTES).asLongBuffer().get(state);
        }
        return states;
    }

    /** Moves past the next bytes, and returns them. */
    private static ByteBuffer skip(ByteBuffer request, int bytes) {
        ByteBuffer skipped = request.slice(request.position(), bytes).order(ByteOrder.LITTLE_ENDIAN);
        request.position(request.position() + bytes);
        return skipped;
    }

    private static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
