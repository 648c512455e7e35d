package io.qgrid.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final String TEXT = "item,größe €\ncafé,1\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void everyEncodingAndLineEndGivesTheSameText(String charset, boolean marked) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n", "\r")) {
            String saved = (marked ? "\uFEFF" : "") + TEXT.replace("\n", lineEnd);
            assertThat(TextFile.read(file(saved.getBytes(Charset.forName(charset)))))
                    .isEqualTo(TEXT);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "504b03041400,workbook",
        "d0cf11e0a1b1,Excel",
        "1f8b0800,gzip",
        "7f454c4602010100,not a text file",
        "fffe31000a0032,line 2: the file starts as UTF-16LE",
        "efbbbf310a0ae9,line 3: the file starts as UTF-8"
    })
    void namesWhatIsNotText(String bytes, String cause) throws IOException {
        Path file = file(HexFormat.of().parseHex(bytes));
        assertThatThrownBy(() -> TextFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContaining(cause);
    }

    @Test
    void aWindowsLineDoesNotGarbleTheUtf8AroundIt() throws IOException {
        assertThat(TextFile.read(file(HexFormat.of().parseHex("c3a90ae90ac3b6"))))
                .isEqualTo("é\né\nö");
    }

    @Test
    void aWindowsByteDoesNotGarbleTheUtf8OnItsLine() throws IOException {
        assertThat(TextFile.read(file(HexFormat.of().parseHex("5475e9204ec3b66e"))))
                .isEqualTo("Tué Nön");
        assertThat(TextFile.read(file("„Fuß“".getBytes(Charset.forName("windows-1252")))))
                .isEqualTo("„Fuß“");
    }

    @Test
    void warnsOfACodePageThatIsNotWestern() throws IOException {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        StreamHandler handler = new StreamHandler(log, new SimpleFormatter());
        Logger logger = Logger.getLogger(TextFile.class.getName());
        logger.addHandler(handler);
        try {
            TextFile.read(file(TEXT.getBytes(Charset.forName("windows-1252"))));
            assertThat(TextFile.read(file("item\nпалатка,9".getBytes(Charset.forName("windows-1251")))))
                    .endsWith(",9");
        } finally {
            logger.removeHandler(handler);
            handler.close();
        }
        assertThat(log.toString(Charset.defaultCharset()))
                .containsOnlyOnce("code page")
                .contains("saved.txt: line 2 ");
    }

    @Test
    void refusesAMissingFileAndAFolder() {
        assertThatThrownBy(() -> TextFile.read(folder.resolve("absent"))).hasMessageEndingWith("absent: no such file");
        assertThatThrownBy(() -> TextFile.read(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("folder");
    }

    @Test
    void refusesAFilePastTheSizeLimit() throws IOException {
        Path file = file("1234".getBytes(StandardCharsets.UTF_8));
        assertThat(TextFile.read(file, 4)).isEqualTo("1234");
        assertThatThrownBy(() -> TextFile.read(file, 3)).hasMessageContaining("limit of 3 bytes");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(TextFile.MAX_BYTES + 1L);
        }
        assertThatThrownBy(() -> TextFile.read(file)).hasMessageContaining("limit of 64 MiB");
    }

    private Path file(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("saved.txt"), bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz", "bzip2"})
    void unpacksWhateverTheNameAndCountsUnpackedBytes(String kind) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (String stream : List.of("1\r\n".repeat(500), "end")) {
            try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(kind, packed)) {
                out.write(stream.getBytes(StandardCharsets.UTF_8));
            }
        }
        byte[] bytes = packed.toByteArray();
        Path whole = file(bytes);
        assertThat(TextFile.read(whole, 1503)).isEqualTo("1\n".repeat(500) + "end");
        assertThatThrownBy(() -> TextFile.read(whole, 1502))
                .hasMessageEndingWith("unpacks to more than the limit of 1502 bytes");
        Path cut = file(Arrays.copyOf(bytes, bytes.length - 3));
        assertThatThrownBy(() -> TextFile.read(cut)).hasMessageEndingWith("but is cut off or damaged");
    }
}
