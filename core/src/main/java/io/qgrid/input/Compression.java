package io.qgrid.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** The kinds of compression that a file may have. Its first bytes tell which, and its name does not. */
enum Compression {
    GZIP("1f8b.*"),
    XZ("fd377a585a00.*"),
    BZIP2("425a683[1-9](31415926|17724538)");

    /** Twice what the strongest preset of xz needs. */
    private static final int XZ_MEMORY_KIB = 130 << 10;

    /** A pattern for the first eight bytes, in hexadecimal. */
    private final String signature;

    Compression(String signature) {
        this.signature = signature;
    }

    /** Bytes that are not compressed come back as they are. Unpacking stops at the limit. */
    static byte[] unpack(byte[] bytes, int maxBytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8));
        for (Compression compression : values()) {
            if (start.matches(compression.signature)) {
                return compression.read(bytes, maxBytes);
            }
        }
        return bytes;
    }

    private byte[] read(byte[] bytes, int maxBytes) {
        try (InputStream in = open(new ByteArrayInputStream(bytes))) {
            return TextFile.unpackPart(in, 0, maxBytes);
        } catch (InputException e) {
            throw e;
        } catch (MemoryLimitException e) {
            throw new InputException(
                    "the file takes too much memory to unpack; compress it with one of the presets of xz");
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    "the file is compressed with " + Names.label(this) + ", but is cut off or damaged");
        }
    }

    /** Parallel compressors write several streams into one file, and all are read. */
    private InputStream open(InputStream in) throws IOException {
        return switch (this) {
            case GZIP ->
                GzipCompressorInputStream.builder()
                        .setInputStream(in)
                        .setDecompressConcatenated(true)
                        .get();
            case XZ -> new XZInputStream(in, XZ_MEMORY_KIB);
            case BZIP2 -> new BZip2CompressorInputStream(in, true);
        };
    }
}
