package io.qgrid.reporting.archive;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.jspecify.annotations.Nullable;

/**
 * Avro's deflate codec has no checksum, so a flipped bit could pass for a result. An archive's metadata therefore holds
 * a CRC-32C of its schema's canonical form and its uncompressed blocks.
 */
public final class ArchiveChecksum {
    private static final String KEY = "qgrid.crc32c";
    private static final String UNSEALED = "unsealed";
    private static final int MAX_HEADER_BYTES = 1 << 20;

    private record Sums(@Nullable String stated, String actual) {}

    private ArchiveChecksum() {}

    /** Whether the checksum is right. An archive without one, as another tool may write it, passes. */
    public static boolean holds(Path file) throws IOException {
        try {
            Sums sums = sums(file);
            return sums.stated() == null || sums.stated().equals(sums.actual());
        } catch (RuntimeException | OutOfMemoryError damaged) {
            return false;
        }
    }

    /** Keeps room in the header, which is written before the checksum is known. */
    static void reserve(DataFileWriter<?> writer) {
        writer.setMeta(KEY, UNSEALED);
    }

    static void seal(Path file) throws IOException {
        String checksum = sums(file).actual();
        try (RandomAccessFile archive = new RandomAccessFile(file.toFile(), "rw")) {
            byte[] header = new byte[(int) Math.min(MAX_HEADER_BYTES, archive.length())];
            archive.readFully(header);
            String text = new String(header, StandardCharsets.ISO_8859_1);
            archive.seek(text.indexOf(UNSEALED, text.indexOf(KEY)));
            archive.writeBytes(checksum);
        }
    }

    private static Sums sums(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
                DataFileStream<Object> blocks = new DataFileStream<>(in, new GenericDatumReader<>())) {
            CRC32C crc = new CRC32C();
            crc.update(SchemaNormalization.toParsingForm(blocks.getSchema()).getBytes(StandardCharsets.UTF_8));
            while (blocks.hasNext()) {
                crc.update(blocks.nextBlock());
            }
            return new Sums(blocks.getMetaString(KEY), HexFormat.of().toHexDigits((int) crc.getValue()));
        }
    }
}
