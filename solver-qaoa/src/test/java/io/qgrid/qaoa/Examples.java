package io.qgrid.qaoa;

import io.qgrid.qaoa.circuit.Angles;
import io.qgrid.qaoa.circuit.Hamiltonian;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qubo.Qubo;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Settings;
import io.qgrid.solver.Task;
import io.qgrid.solver.spec.QaoaSpec;
import io.qgrid.testing.Qubos;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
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
