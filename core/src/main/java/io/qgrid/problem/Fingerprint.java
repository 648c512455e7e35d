package io.qgrid.problem;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 hash of content, from which ids and seeds come. Stored results depend on it, so it never changes. */
public final class Fingerprint {
    private final MessageDigest digest;

    public Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    public Fingerprint add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        add(bytes.length);
        digest.update(bytes);
        return this;
    }

    public Fingerprint add(long... numbers) {
        ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES * (numbers.length + 1));
        buffer.asLongBuffer().put(numbers.length).put(numbers);
        digest.update(buffer);
        return this;
    }

    /** 80 bits in hexadecimal. The letter in front keeps a spreadsheet from reading a number. */
    public String id(char kind) {
        return kind + HexFormat.of().formatHex(digest.digest(), 0, 10);
    }

    /** 48 bits, which spreadsheets and JavaScript hold exactly. */
    public long seed() {
        return ByteBuffer.wrap(digest.digest()).getLong() >>> 16;
    }
}
