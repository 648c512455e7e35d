package io.qgrid.cli.grid;

import io.qgrid.cli.local.FolderLock;
import io.qgrid.cli.terminal.Terminal;
import io.qgrid.client.Aggregator;
import io.qgrid.reporting.archive.ArchivedJobs;
import io.qgrid.reporting.database.ScratchFolder;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A folder of results, held by one process at a time. Its files appear whole or not at all. */
public final class OutputFolder implements AutoCloseable {
    static final String ARCHIVE = "run.avro";

    /** Writes one of an experiment's files. */
    interface Source {
        void write(String file, OutputStream out) throws IOException;
    }

    private final Path folder;
    private final Terminal terminal;
    private final FileChannel lock;

    public OutputFolder(Path folder, Terminal terminal) throws IOException {
        this.folder = folder;
        this.terminal = terminal;
        lock = FolderLock.lock(
                folder,
                () -> terminal.notice(
                        "Another qgrid is using " + folder + ". Waiting for it; --out names another folder."));
    }

    /** Where an experiment's results go unless the user says otherwise. */
    public static Path defaultFor(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9_-]+", "-").replaceAll("^-|-$", "");
        return Path.of("results", plain.isEmpty() ? "experiment" : plain);
    }

    /** Each experiment has a local grid of its own, so a changed one never meets an earlier one's jobs. */
    public Path gridOf(String experimentId) {
        return folder.resolve("grid").resolve(experimentId);
    }

    /** Writes the experiment's files, and then prints its tables. */
    void publish(Aggregator aggregator, String experimentId, PrintWriter out) throws IOException {
        publish(aggregator, experimentId, Aggregator.TABLES, out);
    }

    /** Writes the experiment's files, and then prints the one that is named. */
    public void publish(Aggregator aggregator, String experimentId, String printed, PrintWriter out)
            throws IOException {
        List<String> files = aggregator.files(experimentId);
        publish(experimentId, files, (file, stream) -> aggregator.write(experimentId, file, stream));
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        aggregator.write(experimentId, printed, text);
        out.print(text.toString(StandardCharsets.UTF_8));
        out.flush();
        terminal.notice("Wrote " + String.join(", ", files) + " to " + folder);
    }

    /** Nothing in the folder changes until every new file is on the disk. */
    void publish(String experimentId, List<String> files, Source source) throws IOException {
        Path staging = folder.resolve(".partial");
        ScratchFolder.delete(staging);
        try {
            Files.createDirectories(staging);
            for (String file : files) {
                stage(staging.resolve(file), source);
            }
            // The archive says whose files these are, so it is the last to leave and the first to arrive.
            List<String> archiveLast =
                    files.stream().sorted(Comparator.comparing(ARCHIVE::equals)).toList();
            keepEarlier(experimentId, archiveLast);
            for (int i = archiveLast.size() - 1; i >= 0; i--) {
                Files.move(
                        staging.resolve(archiveLast.get(i)),
                        folder.resolve(archiveLast.get(i)),
                        StandardCopyOption.ATOMIC_MOVE);
            }
        } finally {
            ScratchFolder.delete(staging);
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private void stage(Path path, Source source) throws IOException {
        String file = path.getFileName().toString();
        try (FileOutputStream stream = new FileOutputStream(path.toFile())) {
            OutputStream buffered = new BufferedOutputStream(stream, 1 << 16);
            source.write(file, buffered);
            buffered.flush();
            stream.getFD().sync();
        } catch (IOException | UncheckedIOException e) {
            throw new IOException(
                    folder.resolve(file) + ": cannot be written: " + e.getMessage()
                            + ". The folder is as it was, and the same command will try again",
                    e);
        }
    }

    /** Moves the files of another experiment, or of an unknown source, out of the way. */
    private void keepEarlier(String experimentId, List<String> files) throws IOException {
        List<String> present = Stream.concat(Stream.of(Aggregator.TUNING), files.stream())
                .distinct()
                .filter(file -> Files.exists(folder.resolve(file)))
                .toList();
        String owner = ArchivedJobs.experimentId(folder.resolve(ARCHIVE))
                .filter(id -> id.matches("\\w{1,64}"))
                .orElse("unknown");
        if (present.isEmpty() || owner.equals(experimentId)) {
            return;
        }
        Path earlier = folder.resolve("earlier").resolve(owner);
        for (int copy = 2; Files.exists(earlier); copy++) {
            earlier = earlier.resolveSibling(owner + "-" + copy);
        }
        Files.createDirectories(earlier);
        for (String file : present) {
            Files.move(folder.resolve(file), earlier.resolve(file), StandardCopyOption.ATOMIC_MOVE);
        }
        terminal.notice("The folder held another experiment's results. They are now in " + earlier);
    }
}
