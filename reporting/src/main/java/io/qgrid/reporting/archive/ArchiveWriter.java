package io.qgrid.reporting.archive;

import io.qgrid.avro.ArchiveEnd;
import io.qgrid.avro.ArchiveEntry;
import io.qgrid.avro.JobData;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.avro.SubmissionMessage;
import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.database.StoredMessages;
import io.qgrid.reporting.progress.Experiment;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/** Writes run.avro: an experiment's messages, each once, in plan order. Results are as their solvers sent them. */
public final class ArchiveWriter {
    private static final int JOBS_PER_MESSAGE = 1000;
    /** Deflate is the one codec that every Avro reader has. Higher levels take twice as long to save a tenth. */
    private static final CodecFactory CODEC = CodecFactory.deflateCodec(1);

    private final DataFileWriter<ArchiveEntry> writer;
    private final Session session;
    private final String id;
    private final String own;
    private long entries;

    private ArchiveWriter(DataFileWriter<ArchiveEntry> writer, Session session, Experiment experiment) {
        this.writer = writer;
        this.session = session;
        id = experiment.announcement().getExperimentId();
        own = " WHERE experiment = " + experiment.number();
    }

    public static void write(Session session, Experiment experiment, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file);
                DataFileWriter<ArchiveEntry> writer =
                        new DataFileWriter<>(new SpecificDatumWriter<>(ArchiveEntry.class))) {
            ArchiveWriter archive = new ArchiveWriter(writer, session, experiment);
            ArchiveChecksum.reserve(writer);
            writer.setCodec(CODEC).create(ArchiveEntry.getClassSchema(), out, archive.syncMarker());
            archive.appendOriginals(StoredMessages.ANNOUNCEMENTS, "experiment");
            archive.appendOriginals("instances", "instance");
            archive.appendPlan();
            archive.appendSubmissions();
            archive.appendOriginals("results", "position");
            archive.append(new ArchiveEnd(archive.entries));
        }
        ArchiveChecksum.seal(file);
    }

    /** Avro's own sync marker is random, which would make two archives of the same results differ. */
    private byte[] syncMarker() {
        UUID hash = UUID.nameUUIDFromBytes(id.getBytes(StandardCharsets.UTF_8));
        return ByteBuffer.allocate(16)
                .putLong(hash.getMostSignificantBits())
                .putLong(hash.getLeastSignificantBits())
                .array();
    }

    private void appendOriginals(String table, String order) {
        session.each(
                "SELECT original FROM " + table + own + " ORDER BY " + order,
                row -> append(StoredMessages.decode(row.getBytes(1), SpecificRecord.class)));
    }

    private void appendPlan() {
        List<JobData> setups = new ArrayList<>();
        session.each(
                "SELECT example FROM setups" + own + " ORDER BY setup",
                row -> setups.addAll(StoredMessages.decode(row.getBytes(1), PlanMessage.class)
                        .getJobs()));
        List<JobData> jobs = new ArrayList<>();
        String query = "SELECT job_id, position, id, setup, repeat, seed FROM jobs JOIN instances"
                + " USING (experiment, instance)" + own + " ORDER BY position";
        session.each(query, row -> {
            JobData like = setups.get(row.getInt(4));
            jobs.add(new JobData(
                    row.getString(1),
                    row.getInt(2),
                    row.getString(3),
                    like.getRelaxation(),
                    like.getSolver(),
                    like.getSettings(),
                    row.getInt(5),
                    row.getLong(6)));
            if (jobs.size() == JOBS_PER_MESSAGE) {
                append(new PlanMessage(id, jobs));
                jobs.clear();
            }
        });
        if (!jobs.isEmpty()) {
            append(new PlanMessage(id, jobs));
        }
    }

    private void appendSubmissions() {
        session.each(
                "SELECT submission, event, min(epoch_millis) FROM submissions WHERE experiment_id = ?"
                        + " GROUP BY ALL ORDER BY 1, 3, 2 DESC",
                row -> append(new SubmissionMessage(
                        id, row.getInt(1), SubmissionEvent.valueOf(row.getString(2)), row.getLong(3))),
                id);
    }

    private void append(SpecificRecord message) {
        try {
            writer.append(new ArchiveEntry(message));
            entries++;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
