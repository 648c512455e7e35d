package io.qgrid.harness;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A file that names the jobs now running, so that the next start knows which ones the process died with. A local write
 * takes microseconds, where telling Kafka before each job would take longer than most jobs do.
 */
final class CrashJournal implements AutoCloseable {
    /** A job, in its experiment. */
    record Entry(String experimentId, String jobId) {}

    private static final int SLOT_BYTES = 128;

    private final RandomAccessFile file;
    private final BitSet used = new BitSet();
    private boolean closed;

    private CrashJournal(RandomAccessFile file) {
        this.file = file;
    }

    /** Takes the first journal in the folder that no live replica holds. */
    static CrashJournal open(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (int number = 1; ; number++) {
            RandomAccessFile file =
                    new RandomAccessFile(folder.resolve("running-" + number).toFile(), "rw");
            if (file.getChannel().tryLock() != null) {
                return new CrashJournal(file);
            }
            file.close();
        }
    }

    /** The jobs that were running when the journal's last holder died. */
    synchronized List<Entry> leftovers() throws IOException {
        List<Entry> entries = new ArrayList<>();
        byte[] slot = new byte[SLOT_BYTES];
        for (long at = 0; at + SLOT_BYTES <= file.length(); at += SLOT_BYTES) {
            file.seek(at);
            file.readFully(slot);
            String[] ids = new String(slot, StandardCharsets.UTF_8).trim().split(" ", 2);
            if (ids.length == 2) {
                entries.add(new Entry(ids[0], ids[1]));
            }
        }
        return entries;
    }

    synchronized void clear() throws IOException {
        file.setLength(0);
    }

    /** Returns the slot to give to {@link #end}. */
    synchronized int begin(Entry entry) {
        int slot = used.nextClearBit(0);
        used.set(slot);
        write(slot, entry.experimentId() + " " + entry.jobId());
        return slot;
    }

    synchronized void end(int slot) {
        used.clear(slot);
        write(slot, "");
    }

    /** An orderly stop: no job is to blame. */
    @Override
    public synchronized void close() throws IOException {
        closed = true;
        clear();
        file.close();
    }

    private void write(int slot, String text) {
        if (closed) {
            return;
        }
        try {
            file.seek((long) slot * SLOT_BYTES);
            file.write(Arrays.copyOf(text.getBytes(StandardCharsets.UTF_8), SLOT_BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
