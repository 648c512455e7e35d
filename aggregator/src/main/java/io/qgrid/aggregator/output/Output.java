package io.qgrid.aggregator.output;

import io.qgrid.aggregator.statistics.ResultTable;
import io.qgrid.aggregator.statistics.Statistics;
import io.qgrid.aggregator.store.Experiment;
import io.qgrid.aggregator.store.Session;
import io.qgrid.aggregator.store.Store;
import io.qgrid.input.Names;
import io.qgrid.messaging.GridException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that are made of an experiment. None is held in memory as a whole unless its size is bounded. */
public enum Output {
    RESULTS_CSV("results.csv", "text/csv; charset=utf-8"),
    SUMMARY_CSV("summary.csv", "text/csv; charset=utf-8"),
    RESULTS_PARQUET("results.parquet", "application/vnd.apache.parquet"),
    REPORT("report.html", "text/html; charset=utf-8"),
    ARCHIVE("run.avro", "application/avro"),
    TABLES("tables.txt", "text/plain; charset=utf-8");

    private final String fileName;
    private final String mediaType;

    Output(String fileName, String mediaType) {
        this.fileName = fileName;
        this.mediaType = mediaType;
    }

    public static Output named(String fileName) {
        return Names.find("file", fileName, List.of(values()), Output::fileName);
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
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (GridException e) {
            throw new IOException(e.getMessage(), e);
        }
        return file;
    }
}
