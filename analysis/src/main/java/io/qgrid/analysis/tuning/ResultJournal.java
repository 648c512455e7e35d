package io.qgrid.analysis.tuning;

import io.qgrid.avro.JobData;
import io.qgrid.avro.ResultMessage;
import io.qgrid.messaging.Wire;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * Results on disk as they come, each as its length, its CRC-32 and its message. A record that an interruption left
 * unfinished is cut off, with all that follows it. Thread-safe.
 */
final class ResultJournal implements AutoCloseable {
    private static final int HEADER_BYTES = 2 * Integer.BYTES;

    private final Path path;
    private final RandomAccessFile file;
    private final Map<Integer, ResultMessage> earlier = new HashMap<>();

    ResultJournal(Path path) throws IOException {
        this.path = path;
        file = new RandomAccessFile(path.toFile(), "rw");
        long sound = 0;
        while (readNext()) {
            sound = file.getFilePointer();
        }
        file.setLength(sound);
        file.seek(sound);
    }

    /** How many results it held when it was opened. */
    int size() {
        return earlier.size();
    }

    Optional<ResultMessage> find(JobData job) {
        return Optional.ofNullable(earlier.get(job.getPosition()))
                .filter(result -> result.getJobId().equals(job.getId()));
    }

    synchronized void add(ResultMessage result) {
        byte[] message = Wire.encode(result);
        try {
            file.write(ByteBuffer.allocate(HEADER_BYTES + message.length)
                    .putInt(message.length)
                    .putInt(checksum(message))
                    .put(message)
                    .array());
        } catch (IOException e) {
            throw new UncheckedIOException(new IOException(path + ": cannot be written: " + e.getMessage(), e));
        }
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }

    private boolean readNext() throws IOException {
        long left = file.length() - file.getFilePointer() - HEADER_BYTES;
        int length = left < 0 ? -1 : file.readInt();
        if (length < 0 || length > left) {
            return false;
        }
        int expected = file.readInt();
        byte[] message = new byte[length];
        file.readFully(message);
        if (checksum(message) != expected) {
            return false;
        }
        try {
            ResultMessage result = Wire.decode(message, ResultMessage.class);
            earlier.put(result.getPosition(), result);
            return true;
        } catch (Wire.UndecodableException e) {
            return false;
        }
    }

    private static int checksum(byte[] message) {
        CRC32 crc = new CRC32();
        crc.update(message);
        return (int) crc.getValue();
    }
}
