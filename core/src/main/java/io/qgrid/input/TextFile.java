package io.qgrid.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one place that unpacks and decodes users' files. Whatever saved a file, its text comes back with plain line feeds. */
public final class TextFile {
    public static final int MAX_BYTES = 64 << 20;

    private static final Charset WINDOWS = Charset.forName("windows-1252");

    /** Western words seldom have three characters in a row from outside ASCII; other scripts' code pages give little else. */
    private static final Pattern OTHER_SCRIPT = Pattern.compile("[^\\p{ASCII}\u00a0]{3}");

    /** UTF-32LE precedes UTF-16LE, whose byte-order mark is a prefix of its own. */
    private static final List<Charset> UNICODE = Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();

    private static final Map<String, String> NOT_TEXT = Map.of(
            "504b0304", "a zip archive or a workbook",
            "d0cf11e0",
                    "an old or encrypted Excel workbook; save it as xlsx with no password, or save the sheet as CSV");

    private TextFile() {}

    public static String read(Path file) {
        return read(file, MAX_BYTES);
    }

    /** For kinds of file that have a lower size limit. */
    public static String read(Path file, int maxBytes) {
        return decode(file, unpacked(file, maxBytes));
    }

    /** A file's bytes, unpacked if it is compressed. */
    public static byte[] unpacked(Path file, int maxBytes) {
        return InputException.at(file.toString(), () -> Compression.unpack(bytes(file, maxBytes), maxBytes));
    }

    /** The text of a file's {@link #unpacked} bytes. */
    public static String decode(Path file, byte[] bytes) {
        return InputException.at(file.toString(), () -> text(file, bytes));
    }

    /** Unpacks the next part of a file, of which {@code before} bytes are unpacked already. It stops at the limit. */
    public static byte[] unpackPart(InputStream in, int before, int maxBytes) throws IOException {
        byte[] part = in.readNBytes(maxBytes - before + 1);
        if (part.length > maxBytes - before) {
            throw new InputException("the file unpacks to more than the limit of " + size(maxBytes));
        }
        return part;
    }

    private static byte[] bytes(Path file, int maxBytes) {
        if (Files.isDirectory(file)) {
            throw new InputException("this is a folder; name a file in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size to ask for, so the read is bounded too.
            byte[] bytes = Files.size(file) > maxBytes ? null : in.readNBytes(maxBytes + 1);
            if (bytes == null || bytes.length > maxBytes) {
                throw new InputException("the file is larger than the limit of " + size(maxBytes) + "; split it");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InputException("no such file");
        } catch (AccessDeniedException e) {
            throw new InputException("no permission to read the file");
        } catch (IOException e) {
            throw new InputException("the file cannot be read (" + e.getMessage() + ")");
        }
    }

    private static String size(int bytes) {
        return bytes % (1 << 20) == 0 ? (bytes >> 20) + " MiB" : bytes + " bytes";
    }

    private static String text(Path file, byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
        NOT_TEXT.forEach((signature, kind) -> {
            if (start.startsWith(signature)) {
                throw new InputException("this is not a text file: it is " + kind);
            }
        });
        Charset evident = evidentCharset(bytes);
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = (evident == null ? StandardCharsets.UTF_8 : evident).newDecoder();
        boolean damaged = decoder.decode(ByteBuffer.wrap(bytes), decoded, true).isError();
        String text = damaged && evident == null
                ? decodeByLine(file, bytes)
                : decoded.flip().toString();
        // Joined files hold byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
        text = text.replace("\r\n", "\n").replace('\r', '\n').replace("\uFEFF", "");
        text = text.endsWith("\u001a") ? text.substring(0, text.length() - 1) : text;
        if (text.indexOf('\0') >= 0) {
            throw new InputException("this is not a text file: it holds zero bytes; save it as UTF-8 text");
        }
        if (damaged && evident != null) {
            long line = 1 + text.chars().filter(c -> c == '\n').count();
            throw new InputException(
                    "line " + line, "the file starts as " + evident + ", but this line is not valid in it");
        }
        return text;
    }

    /** A line pasted from a Windows program must not garble the UTF-8 around it, so each line is judged alone. */
    private static String decodeByLine(Path file, byte[] bytes) {
        StringBuilder text = new StringBuilder(bytes.length);
        int doubtfulLine = 0;
        for (int start = 0, end = 0, number = 1; start < bytes.length; start = end, number++) {
            do {
                end++;
            } while (end < bytes.length && bytes[end - 1] != '\n');
            String line = new String(bytes, start, end - start, StandardCharsets.UTF_8);
            if (line.indexOf('\ufffd') >= 0) {
                boolean mixed = line.chars().anyMatch(c -> c > 127 && c != '\ufffd');
                line = isMostlyUtf8(line)
                        ? decodeMixed(ByteBuffer.wrap(bytes, start, end - start))
                        : new String(bytes, start, end - start, WINDOWS);
                doubtfulLine = doubtfulLine == 0
                                && (mixed || OTHER_SCRIPT.matcher(line).find())
                        ? number
                        : doubtfulLine;
            }
            text.append(line);
        }
        if (doubtfulLine > 0 && text.indexOf("\0") < 0) {
            System.getLogger(TextFile.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            file + ": line " + doubtfulLine
                                    + " is in a code page that the file does not name. Numbers are read correctly, but names may be garbled; save it as UTF-8");
        }
        return text.toString();
    }

    /** Windows-1252 text is valid UTF-8 only by chance, as in a German word that ends in a sharp s and a quotation mark. */
    private static boolean isMostlyUtf8(String asUtf8) {
        long invalid = asUtf8.chars().filter(c -> c == '\ufffd').count();
        long valid = asUtf8.chars().filter(c -> c > 127).count() - invalid;
        return valid > invalid || asUtf8.chars().anyMatch(c -> c >= '\u00c0' && c <= '\u00ff');
    }

    /** UTF-8, with each byte that is not valid in it as Windows-1252. */
    private static String decodeMixed(ByteBuffer bytes) {
        CharBuffer text = CharBuffer.allocate(bytes.remaining());
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        while (decoder.decode(bytes, text, true).isError()) {
            text.put(new String(new byte[] {bytes.get()}, WINDOWS));
        }
        return text.flip().toString();
    }

    /** What a byte-order mark says, or the zero bytes that ASCII characters have in UTF-16. */
    private static @Nullable Charset evidentCharset(byte[] bytes) {
        for (Charset charset : UNICODE) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length)) {
                return charset;
            }
        }
        int seen = Math.min(bytes.length, 1024);
        int[] zeros = new int[2];
        for (int i = 0; i < seen; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= seen / 4) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
}
