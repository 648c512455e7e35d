package io.qgrid.reporting.archive;

import io.qgrid.avro.ArchiveEnd;
import io.qgrid.avro.ArchiveEntry;
import io.qgrid.avro.ExperimentMessage;
import io.qgrid.input.InputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads run.avro. */
public final class ArchiveReader {
    private static final String REMEDY = "; copy it again, or write it anew with 'qgrid report'";

    private final Path file;

    private ArchiveReader(Path file) {
        this.file = file;
    }

    /**
     * Hands over the experiment, its instances, its plan, its submissions and its results, in that order. Throws
     * InputException where the file is no archive, or is damaged or truncated.
     */
    public static void read(Path file, Consumer<SpecificRecord> reader) {
        ArchiveReader archive = new ArchiveReader(file);
        try {
            archive.checkStart();
            archive.checkSum();
            archive.readEntries(reader);
        } catch (FileSystemException e) {
            throw new InputException(file.toString(), Files.exists(file) ? "cannot be read" : "no such file");
        } catch (IOException e) {
            throw archive.damaged();
        }
    }

    private void checkStart() throws IOException {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), "this is a folder; name the run.avro in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(DataFileConstants.MAGIC.length), DataFileConstants.MAGIC)) {
                throw stranger();
            }
        }
        try (DataFileStream<ArchiveEntry> entries = open()) {
            if (!entries.getSchema()
                    .getFullName()
                    .equals(ArchiveEntry.getClassSchema().getFullName())) {
                throw stranger();
            }
        }
    }

    private void checkSum() throws IOException {
        if (!ArchiveChecksum.holds(file)) {
            throw damaged();
        }
    }

    private void readEntries(Consumer<SpecificRecord> reader) throws IOException {
        try (DataFileStream<ArchiveEntry> entries = open()) {
            long count = 0;
            for (SpecificRecord entry = next(entries); entry != null; entry = next(entries)) {
                if ((entry instanceof ExperimentMessage) != (count == 0)) {
                    break;
                }
                if (entry instanceof ArchiveEnd end) {
                    if (end.getEntries() == count && next(entries) == null) {
                        return;
                    }
                    break;
                }
                reader.accept(entry);
                count++;
            }
        }
        throw damaged();
    }

    private DataFileStream<ArchiveEntry> open() throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            return new DataFileStream<>(in, new SpecificDatumReader<>(ArchiveEntry.class));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            in.close();
            throw damaged();
        }
    }

    /** Avro allocates whatever length a damaged file claims, hence the OutOfMemoryError. */
    private @Nullable SpecificRecord next(DataFileStream<ArchiveEntry> entries) {
        try {
            return entries.hasNext() ? (SpecificRecord) entries.next().getEntry() : null;
        } catch (RuntimeException | OutOfMemoryError e) {
            throw damaged();
        }
    }

    private InputException stranger() {
        return new InputException(file.toString(), "this is not a qgrid archive; name the run.avro of a run");
    }

    private InputException damaged() {
        return new InputException(file.toString(), "the archive is damaged or truncated" + REMEDY);
    }
}
