package io.qgrid.reporting.output;

import io.qgrid.input.Names;
import io.qgrid.messaging.GridException;
import io.qgrid.reporting.archive.ArchiveWriter;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.progress.Experiment;
import io.qgrid.reporting.report.Report;
import io.qgrid.reporting.statistics.ResultTable;
import io.qgrid.reporting.statistics.Statistics;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.text.TextTables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that are made of an experiment. None is held in memory as a whole unless its size is bounded. */
public enum OutputFile {
    RESULTS_CSV("results.csv", "text/csv; charset=utf-8"),
    SUMMARY_CSV("summary.csv", "text/csv; charset=utf-8"),
    RESULTS_PARQUET("results.parquet", "application/vnd.apache.parquet"),
    REPORT("report.html", "text/html; charset=utf-8"),
    ARCHIVE("run.avro", "application/avro"),
    TABLES("tables.txt", "text/plain; charset=utf-8"),
    TUNING("tuning.json", "application/json");

    private final String fileName;
    private final String mediaType;

    OutputFile(String fileName, String mediaType) {
        this.fileName = fileName;
        this.mediaType = mediaType;
    }

    public static OutputFile named(String fileName) {
        return Names.find("file", fileName, List.of(values()), OutputFile::fileName);
    }

    public String fileName() {
        return fileName;
    }

    public String mediaType() {
        return mediaType;
    }

    /** Writes the file into a folder, from one consistent state of the store, and returns its path. */
    public Path write(Store store, Experiment experiment, Path folder) throws IOException {
        Path file = folder.resolve(fileName);
        try (Session session = store.session()) {
            session.execute("BEGIN");
            switch (this) {
                case RESULTS_CSV -> TableFiles.csv(session, new ResultTable(session, experiment).query(), file);
                case SUMMARY_CSV -> TableFiles.csv(session, new Statistics(session, experiment).summaryQuery(), file);
                case RESULTS_PARQUET -> TableFiles.parquet(session, new ResultTable(session, experiment).query(), file);
                case REPORT ->
                    Files.writeString(file, Report.of(new Statistics(session, experiment), experiment.progress()));
                case ARCHIVE -> ArchiveWriter.write(session, experiment, file);
                case TABLES ->
                    Files.writeString(file, TextTables.of(new Statistics(session, experiment), experiment.progress()));
                case TUNING -> TuningFile.write(new Statistics(session, experiment), file);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (GridException e) {
            throw new IOException(e.getMessage(), e);
        }
        return file;
    }
}
