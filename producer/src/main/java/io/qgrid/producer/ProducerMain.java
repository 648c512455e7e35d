package io.qgrid.producer;

import io.qgrid.input.InputException;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.GridException;
import java.nio.file.Path;

/** The producer alone, as a Kubernetes Job runs it. The environment names the cluster. */
public final class ProducerMain {
    private ProducerMain() {}

    public static void main(String[] arguments) {
        try {
            if (arguments.length != 1) {
                throw new InputException("give one argument, the experiment file");
            }
            Plan plan = ExperimentFile.read(Path.of(arguments[0]));
            Submitter.Submission submission = new Submitter(Cluster.fromEnvironment()).submit(plan);
            submission.warnings().forEach(System.err::println);
            System.err.println("Sent " + submission.sent() + " of the " + plan.size() + " jobs of " + plan.name());
            System.out.println(plan.id());
        } catch (InputException | GridException e) {
            System.err.println("qgrid: " + e.getMessage());
            System.exit(2);
        }
    }
}
