import io.qgrid.avro.ExperimentMessage;
import io.qgrid.avro.InstanceMessage;
import io.qgrid.avro.JobData;
import io.qgrid.avro.PlanMessage;
import io.qgrid.avro.SubmissionEvent;
import io.qgrid.avro.SubmissionMessage;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.job.Attempt;
import io.qgrid.job.Job;
import io.qgrid.job.Result;
import io.qgrid.messaging.Cluster;
import io.qgrid.messaging.Instances;
import io.qgrid.messaging.Jobs;
import io.qgrid.messaging.Origin;
import io.qgrid.messaging.Results;
import io.qgrid.messaging.Topics;
import io.qgrid.messaging.Wire;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.problem.knapsack.KnapsackGenerator;
import io.qgrid.problem.knapsack.Variant;
import io.qgrid.qubo.Qubo;
import io.qgrid.sample.Tally;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Writes a sweep and its results straight to the topics, far faster than solvers could. The sweep is the paper's 24
 * sizes and 51 multipliers with four budgets of random samples. No job is repeated, which is the worst case for
 * statistics that take the instance as their unit.
 *
 * <p>Arguments: the broker's address, the experiment's id, the least number of jobs, and how many results to hold back.
 * It prints how many jobs there are and how many have a feasible lowest-energy sample, and then sends one of the last
 * results for each line of its input.
 */
final class Load {
    private static final int MULTIPLIERS = 51;
    private static final int BUDGETS = 4;
    private static final int RESULTS_PER_FLUSH = 20_000;

    private final KafkaProducer<String, byte[]> producer;
    private final String id;
    private final List<SpecificRecord> results = new ArrayList<>();
    private int jobs;
    private int feasible;

    private Load(KafkaProducer<String, byte[]> producer, String id) {
        this.producer = producer;
        this.id = id;
    }

    public static void main(String[] arguments) throws IOException {
        Cluster cluster = Cluster.of(arguments[0], null);
        Topics.ensure(cluster, List.of());
        try (KafkaProducer<String, byte[]> producer = cluster.producer()) {
            Load load = new Load(producer, arguments[1]);
            load.write(1 + (Integer.parseInt(arguments[2]) - 1) / (MULTIPLIERS * BUDGETS));
            load.sendResults(Integer.parseInt(arguments[3]));
            producer.flush();
            System.out.println(load.jobs + " " + load.feasible);
            BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            while (input.readLine() != null) {
                load.sendResults(load.results.size() - 1);
            }
        }
    }

    private void write(int instances) {
        send(Topics.CONTROL, new SubmissionMessage(id, 1, SubmissionEvent.STARTED, System.currentTimeMillis()));
        Map<String, Integer> counts = Map.of("random", instances * MULTIPLIERS * BUDGETS);
        send(Topics.EXPERIMENTS, new ExperimentMessage(id, id, "", counts, Origin.HERE, null));
        for (int i = 0; i < instances; i++) {
            if (results.size() > RESULTS_PER_FLUSH) {
                sendResults(0);
            }
            write(KnapsackGenerator.generate(Variant.values()[i % 2], 3 + i / 2 % 4, 2 + i / 8 % 3, 1 + i / 24, 1));
        }
    }

    private void write(Instance instance) {
        List<JobData> plan = new ArrayList<>();
        for (int m = 0; m < MULTIPLIERS; m++) {
            Penalty penalty = new Penalty(Rule.MAX_REVENUE, BigDecimal.valueOf(50 + 2L * m, 2));
            Formulation formulation = new Formulation(Encodings.BINARY, penalty);
            Qubo qubo = formulation.qubo(instance.program());
            for (int budget = 0; budget < BUDGETS; budget++) {
                int samples = 2 << budget;
                Settings settings = new Settings(Map.of("samples", Integer.toString(samples)));
                JobData job = Jobs.toData(new Job(instance, formulation, "random", settings, 1, jobs), jobs);
                jobs++;
                long start = System.nanoTime();
                Outcome outcome = sample(qubo, samples, job.getSeed());
                double seconds = (double) (System.nanoTime() - start) / 1e9;
                feasible += outcome.readout().lowest().feasible() ? 1 : 0;
                Attempt attempt = new Attempt(outcome, penalty.lambdas(instance.program()), qubo.variables());
                plan.add(job);
                results.add(Results.toMessage(id, job, instance, new Result(attempt, seconds, seconds)));
            }
        }
        send(Topics.EXPERIMENTS, new InstanceMessage(id, instance.id(), Instances.toData(instance)));
        send(Topics.EXPERIMENTS, new PlanMessage(id, plan));
    }

    private void sendResults(int heldBack) {
        // A plan must be in its topic before its results.
        producer.flush();
        List<SpecificRecord> due = results.subList(0, results.size() - heldBack);
        due.forEach(result -> send(Topics.RESULTS, result));
        due.clear();
    }

    private static Outcome sample(Qubo qubo, int samples, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Tally tally = new Tally(qubo);
        for (int s = 0; s < samples; s++) {
            tally.add(new long[] {random.nextLong() >>> (Long.SIZE - qubo.variables())});
        }
        return Outcome.of(tally, false);
    }

    /** A record that is lost shows as a count that never comes true. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(String topic, SpecificRecord message) {
        producer.send(new ProducerRecord<>(topic, Wire.encode(message)));
    }
}
