package io.qgrid.reporting.archive;

import io.qgrid.avro.InstanceData;
import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.ResultMessage;
import io.qgrid.input.InputException;
import io.qgrid.job.Job;
import io.qgrid.messaging.Instances;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Wire;
import io.qgrid.problem.Instance;
import io.qgrid.solver.spec.Catalogue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;

/** Looks instances and jobs up in a run.avro. */
public final class ArchivedJobs {
    /** A job as it was planned, and what became of it. */
    public interface ResultVisitor {
        void visit(JobData job, Instance instance, ResultMessage result);
    }

    private ArchivedJobs() {}

    public static boolean isArchive(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Arrays.equals(in.readNBytes(DataFileConstants.MAGIC.length), DataFileConstants.MAGIC);
        } catch (IOException e) {
            return false;
        }
    }

    /** Reads only the first entry. Empty where the file is missing or is no archive. */
    public static Optional<String> experimentId(Path archive) {
        try (InputStream in = Files.newInputStream(archive);
                DataFileStream<GenericRecord> entries = new DataFileStream<>(in, new GenericDatumReader<>())) {
            return Optional.of(((GenericRecord) entries.next().get("entry"))
                    .get("experimentId")
                    .toString());
        } catch (IOException | RuntimeException e) {
            return Optional.empty();
        }
    }

    public static List<Instance> instances(Path archive) {
        List<Instance> instances = new ArrayList<>();
        ArchiveReader.read(archive, entry -> {
            if (entry instanceof InstanceMessage message) {
                instances.add(Instances.fromData(message.getInstance()));
            }
        });
        return instances;
    }

    public static Job find(Path archive, String jobId) {
        Map<String, InstanceData> instances = new HashMap<>();
        List<JobData> found = new ArrayList<>();
        ArchiveReader.read(archive, entry -> {
            if (entry instanceof InstanceMessage message) {
                instances.put(message.getInstanceId(), message.getInstance());
            } else if (entry instanceof PlanMessage plan) {
                plan.getJobs().stream().filter(job -> job.getId().equals(jobId)).forEach(found::add);
            }
        });
        return InputException.at(archive.toString(), () -> {
            InstanceData instance =
                    found.isEmpty() ? null : instances.get(found.get(0).getInstanceId());
            if (instance == null) {
                throw new InputException(
                        "holds no job " + InputException.quote(jobId) + "; results.csv lists them under job_id");
            }
            JobData job = found.get(0);
            return Jobs.fromData(job, Instances.fromData(instance), Catalogue.named(job.getSolver()));
        });
    }

    /** Visits each job that has a result. The plan waits in encoded form, a tenth of its size as objects. */
    public static void forEachResult(Path archive, ResultVisitor visitor) {
        Map<String, Instance> instances = new HashMap<>();
        TreeMap<Integer, byte[]> plan = new TreeMap<>();
        Map<Integer, JobData> decoded = new HashMap<>();
        ArchiveReader.read(archive, entry -> {
            if (entry instanceof InstanceMessage message) {
                instances.put(message.getInstanceId(), Instances.fromData(message.getInstance()));
            } else if (entry instanceof PlanMessage part && !part.getJobs().isEmpty()) {
                plan.put(part.getJobs().get(0).getPosition(), Wire.encode(part));
            } else if (entry instanceof ResultMessage result) {
                Map.Entry<Integer, byte[]> part = plan.floorEntry(result.getPosition());
                if (part != null && !decoded.containsKey(result.getPosition())) {
                    decoded.clear();
                    decode(part.getValue()).forEach(job -> decoded.put(job.getPosition(), job));
                }
                JobData job = decoded.get(result.getPosition());
                Instance instance = job == null ? null : instances.get(job.getInstanceId());
                if (job == null || instance == null) {
                    throw new InputException(
                            archive.toString(), "is damaged: job " + result.getJobId() + " is not in its plan");
                }
                visitor.visit(job, instance, result);
            }
        });
    }

    private static List<JobData> decode(byte[] part) {
        try {
            return Wire.decode(part, PlanMessage.class).getJobs();
        } catch (Wire.UndecodableException e) {
            throw new IllegalStateException("what was just encoded can be decoded", e);
        }
    }
}
