package io.qgrid.testing;

import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Sense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;

/** Small general programs for tests. */
public final class Programs {
    private Programs() {}

    /**
     * Up to 8 decision bits, with any signs and sense, decimals, a constant, integers, and rows of every kind in the
     * groups a and b. Some are infeasible, some have no row, and half have a quadratic objective.
     */
    public static GeneralProgram tiny(Random random) {
        List<Variable> variables = new ArrayList<>(List.of(new Variable("x0", 0, 1)));
        for (int v = 1, count = 2 + random.nextInt(5); v < count; v++) {
            boolean integer = v <= 2 && random.nextInt(3) == 0;
            long low = integer ? random.nextInt(5) - 2 : 0;
            variables.add(new Variable("x" + v, low, low + (integer ? random.nextInt(4) : 1)));
        }
        int size = variables.size();
        int pairs = random.nextBoolean() ? 0 : 1 + random.nextInt(6);
        Polynomial objective = new Polynomial(
                random.nextInt(21) - 10L,
                random.longs(size, -9, 10).toArray(),
                random.ints(pairs, 0, size).toArray(),
                random.ints(pairs, 0, size).toArray(),
                random.longs(pairs, -6, 7).toArray(),
                random.nextInt(4) / 3);
        List<Constraint> constraints = IntStream.range(0, random.nextInt(4))
                .mapToObj(c -> constraint(random, c, variables))
                .toList();
        return new GeneralProgram(new GeneralProgram.Definition(
                "tiny", random.nextBoolean() ? Sense.MIN : Sense.MAX, variables, objective, constraints, null));
    }

    /** A linear program over binary variables. Each row is its coefficients followed by its low and its high bound. */
    public static GeneralProgram linear(Sense sense, long[] objective, long[]... rows) {
        int size = objective.length;
        List<Constraint> constraints = new ArrayList<>();
        for (long[] row : rows) {
            int[] used = IntStream.range(0, size).filter(v -> row[v] != 0).toArray();
            constraints.add(new Constraint(
                    "row_" + constraints.size(),
                    "row",
                    used,
                    Arrays.stream(used).mapToLong(v -> row[v]).toArray(),
                    0,
                    row[size],
                    row[size + 1]));
        }
        List<Variable> variables = IntStream.range(0, size)
                .mapToObj(v -> new Variable("x" + v, 0, 1))
                .toList();
        return new GeneralProgram(new GeneralProgram.Definition(
                "linear",
                sense,
                variables,
                new Polynomial(0, objective, new int[0], new int[0], new long[0], 0),
                constraints,
                null));
    }

    /** The highest value of a feasible choice, by enumeration. */
    public static OptionalLong optimum(BinaryProgram program) {
        return Qubos.states(program.decisions())
                .filter(program::isFeasible)
                .mapToLong(program::value)
                .max();
    }

    /** Its bounds lie near the load of a random choice, so that most programs are feasible. */
    private static Constraint constraint(Random random, int number, List<Variable> variables) {
        int[] used = IntStream.range(0, variables.size())
                .filter(v -> random.nextInt(4) > 0)
                .toArray();
        int largest = random.nextBoolean() ? 1 : 3;
        long[] coefficients = Arrays.stream(used)
                .mapToLong(v -> (1L + random.nextInt(largest)) * (random.nextInt(3) == 0 ? -1 : 1))
                .toArray();
        long load = random.nextInt(8) == 0 ? 2 : 0;
        for (int k = 0; k < used.length; k++) {
            Variable variable = variables.get(used[k]);
            load += coefficients[k] * random.nextLong(variable.low(), variable.high() + 1);
        }
        int kind = random.nextInt(4);
        Long low = kind == 0 ? null : Long.valueOf(kind == 3 ? load - 1 - random.nextInt(2) : load);
        Long high = kind == 1 ? null : Long.valueOf(load);
        String group = random.nextBoolean() ? "a" : "b";
        return new Constraint(group + "_" + number, group, used, coefficients, random.nextInt(4) / 3, low, high);
    }

    /** Of the user's own constraint, at these values of the user's variables. */
    public static long violation(Constraint constraint, long[] x) {
        long load = IntStream.range(0, constraint.variables().length)
                .mapToLong(k -> constraint.coefficients()[k] * x[constraint.variables()[k]])
                .sum();
        return Math.max(
                0,
                Math.max(
                        constraint.low() == null ? 0 : constraint.low() - load,
                        constraint.high() == null ? 0 : load - constraint.high()));
    }
}
