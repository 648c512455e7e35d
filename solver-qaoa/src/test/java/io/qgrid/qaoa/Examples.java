package io.qgrid.qaoa;

import io.qgrid.encoding.Encoding;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Sense;
import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.QaoaSpec;
import io.qgrid.testing.Programs;
import io.qgrid.testing.Qubos;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Inputs and short cuts that the tests share. */
public final class Examples {
    private Examples() {}

    /** From {@code name=value} pairs with spaces between. */
    public static Settings settings(String text) {
        return new QaoaSpec()
                .parse(Arrays.stream(text.split(" "))
                        .filter(pair -> !pair.isEmpty())
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    public static Task task(Qubo qubo, String settings) {
        return Task.of(qubo, settings(settings), 1);
    }

    public static Outcome solve(Qubo qubo, String settings) {
        return new QaoaSolver().solve(task(qubo, settings));
    }

    public static double number(Outcome outcome, String column) {
        return ((Number) outcome.details().get(column)).doubleValue();
    }

    public static Angles angles(Outcome outcome) {
        Settings given = settings(anglesAsSettings(outcome));
        return new Angles(given.get(QaoaSpec.GAMMAS), given.get(QaoaSpec.BETAS));
    }

    public static String anglesAsSettings(Outcome outcome) {
        return "gammas=" + outcome.details().get("gammas") + " betas="
                + outcome.details().get("betas");
    }

    public static SimulationThreads threads(int count) {
        Qubo any = Qubo.unpenalised(Qubos.degenerate().get(0).program());
        return new TaskThreads(task(any, "threads=" + count));
    }

    /** A tiny general program in at most 11 qubits. Its two groups have different penalties, and so may its rows. */
    public static Qubo general(Random random, Encoding encoding) {
        while (true) {
            BinaryProgram program = Programs.tiny(random).program();
            Penalty penalty = Penalty.of(random.nextBoolean() ? Rule.BALANCED : Rule.MAX_REVENUE, "0.74")
                    .with("b", new BigDecimal("0.3"));
            Qubo qubo = encoding.qubo(program, penalty.lambdas(program));
            if (qubo.variables() <= 11) {
                return qubo;
            }
        }
    }

    /** A QUBO without rows, whose energy is minus the number of the given edges that a state cuts. */
    public static Qubo maxCut(int vertices, int[] first, int[] second) {
        long[] degrees = new long[vertices];
        IntStream.concat(IntStream.of(first), IntStream.of(second)).forEach(vertex -> degrees[vertex]++);
        long[] bothSet = new long[first.length];
        Arrays.fill(bothSet, -2);
        Objective cut = new Objective(degrees, new Products(first, second, bothSet), 0, Sense.MAX, 0);
        return Qubo.unpenalised(new BinaryProgram(cut, List.of()));
    }

    /** The max-cut problem of a ring. */
    public static Qubo ring(int vertices) {
        return maxCut(
                vertices,
                IntStream.range(0, vertices).map(edge -> Math.max(0, edge - 1)).toArray(),
                IntStream.range(0, vertices)
                        .map(edge -> edge == 0 ? 1 : edge == 1 ? vertices - 1 : edge)
                        .toArray());
    }

    /** About two thirds of the pairs are coupled. */
    public static Hamiltonian hamiltonian(int qubits, Random random) {
        List<Hamiltonian.ZzTerm> couplings = new ArrayList<>();
        for (int second = 0; second < qubits; second++) {
            for (int first = 0; first < second; first++) {
                if (random.nextInt(3) > 0) {
                    couplings.add(new Hamiltonian.ZzTerm(first, second, 2 * random.nextDouble() - 1));
                }
            }
        }
        return new Hamiltonian(
                random.nextDouble(), random.doubles(qubits, -2, 2).toArray(), couplings);
    }

    /** The betas cover several quarter turns either way. */
    public static Angles angles(int layers, Random random) {
        return new Angles(
                random.doubles(layers, -0.3, 0.3).boxed().toList(),
                random.doubles(layers, -4, 4).boxed().toList());
    }

    public static double[] energies(Hamiltonian cost) {
        return LongStream.range(0, 1L << cost.qubits())
                .mapToDouble(cost::energy)
                .toArray();
    }

    public static double[] energies(Qubo qubo) {
        return Qubos.states(qubo.variables())
                .mapToDouble(state -> qubo.energy(state).doubleValue())
                .toArray();
    }
}
