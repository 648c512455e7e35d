import io.qgrid.analysis.InProcessSolvers;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.job.Job;
import io.qgrid.job.JobRunner;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.Instance;
import io.qgrid.reporting.archive.ArchivedJobs;
import io.qgrid.sample.Readout;
import io.qgrid.solver.Cancellation;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Solver;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.Scanner;

/**
 * Runs annealer jobs for another tuner. Its arguments are a run.avro and the number of reads. Each line of input is a
 * seed and then pairs of a group and its multiplier, all between tabs. The answer is "feasible" and the best feasible
 * objective, or "broken" and the number of constraints that the lowest-energy sample breaks.
 */
public final class AnnealerJobs {
    private AnnealerJobs() {}

    public static void main(String[] arguments) {
        Instance instance = ArchivedJobs.instances(Path.of(arguments[0])).get(0);
        Solver annealer = InProcessSolvers.find("annealer").orElseThrow();
        Settings settings = annealer.spec().parse(Map.of("reads", arguments[1]));
        for (Scanner lines = new Scanner(System.in); lines.hasNextLine(); ) {
            String[] words = lines.nextLine().split("\t");
            Penalty penalty = Penalty.of(Rule.BALANCED, "1");
            for (int w = 1; w < words.length; w += 2) {
                penalty = penalty.with(words[w], new BigDecimal(words[w + 1]));
            }
            Formulation formulation = new Formulation(Encodings.BINARY, penalty);
            Job job = new Job(instance, formulation, "annealer", settings, 1, Long.parseLong(words[0]));
            Readout readout = JobRunner.run(annealer, job, 1, new Cancellation())
                    .outcome()
                    .readout();
            if (readout.bestFeasible() == null) {
                System.out.println("broken "
                        + instance.violations(readout.lowest().state()).size());
            } else {
                long value = readout.bestFeasible().value();
                System.out.println("feasible " + instance.program().objective().inUserTerms(value));
            }
        }
    }
}
