package io.qgrid.classical;

import io.qgrid.encoding.Encoding;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Sense;
import io.qgrid.qubo.Qubo;
import io.qgrid.testing.Programs;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Programs with any signs and sense whose decision bits can be enumerated. */
final class RandomPrograms {
    private RandomPrograms() {}

    /** By turns {@link Programs#tiny} and a program of up to 10 bits with numbers of these sizes. */
    static BinaryProgram mixed(Random random, long valueBound, long coefficientBound) {
        return (random.nextBoolean()
                        ? Programs.tiny(random)
                        : of(random, 1 + random.nextInt(10), 1 + random.nextInt(5), valueBound, coefficientBound))
                .program();
    }

    /** Rows of every kind in up to three groups, most of which one hidden choice satisfies. Half are quadratic. */
    static GeneralProgram of(Random random, int bits, int rows, long valueBound, long coefficientBound) {
        int pairs = random.nextBoolean() ? 0 : 1 + random.nextInt(2 * bits);
        Polynomial objective = new Polynomial(
                random.nextLong(-valueBound, valueBound),
                random.longs(bits, -valueBound, valueBound + 1).toArray(),
                random.ints(pairs, 0, bits).toArray(),
                random.ints(pairs, 0, bits).toArray(),
                random.longs(pairs, -valueBound, valueBound + 1).toArray(),
                random.nextInt(3));
        long[] hidden = random.longs(bits, 0, 2).toArray();
        return new GeneralProgram(new GeneralProgram.Definition(
                "random",
                random.nextBoolean() ? Sense.MIN : Sense.MAX,
                IntStream.range(0, bits)
                        .mapToObj(v -> new Variable("x" + v, 0, 1))
                        .toList(),
                objective,
                IntStream.range(0, rows)
                        .mapToObj(r -> constraint(random, r, hidden, coefficientBound))
                        .toList(),
                null));
    }

    /** Equalities with large coefficients, which a hidden choice satisfies and no solver does in the time of a test. */
    static GeneralProgram marketSplit() {
        Random random = new Random(1);
        long[][] rows = new long[8][];
        for (int r = 0; r < rows.length; r++) {
            rows[r] = random.longs(72, 1, 1000).toArray();
            rows[r][70] = Arrays.stream(rows[r], 0, 35).sum();
            rows[r][71] = rows[r][70];
        }
        return Programs.linear(Sense.MIN, random.longs(70, 1, 100).toArray(), rows);
    }

    private static Constraint constraint(Random random, int number, long[] hidden, long bound) {
        int[] used = IntStream.range(0, hidden.length)
                .filter(v -> random.nextInt(3) > 0)
                .toArray();
        long largest = random.nextInt(3) == 0 ? 1 : bound;
        long[] coefficients = Arrays.stream(used)
                .mapToLong(v -> (1 + random.nextLong(largest)) * (random.nextInt(3) == 0 ? -1 : 1))
                .toArray();
        long load = IntStream.range(0, used.length)
                        .mapToLong(k -> coefficients[k] * hidden[used[k]])
                        .sum()
                + (random.nextInt(12) == 0 ? largest : 0);
        int kind = random.nextInt(4);
        Long low = kind == 0 ? null : Long.valueOf(load - (kind == 2 ? 0 : random.nextLong(largest + 1)));
        Long high = kind == 1 ? null : Long.valueOf(load + (kind == 2 ? 0 : random.nextLong(largest)));
        String group = "abc".substring(number % 3, number % 3 + 1);
        return new Constraint(group + "_" + number, group, used, coefficients, random.nextInt(2), low, high);
    }

    /** A rule, a multiplier and some groups' own, from 0 up to far too strong, and some with many digits. */
    static Qubo qubo(Random random, BinaryProgram program, Encoding encoding) {
        List<Rule> rules = List.of(Rule.ABSOLUTE, Rule.ABSOLUTE, Rule.MAX_REVENUE, Rule.BALANCED, Rule.VERMA_LEWIS);
        Penalty penalty = new Penalty(rules.get(random.nextInt(rules.size())), multiplier(random));
        for (String group : encoding.groups(program)) {
            penalty = penalty.with(group, random.nextInt(3) == 0 ? multiplier(random) : null);
        }
        return encoding.qubo(program, penalty.lambdas(program));
    }

    private static BigDecimal multiplier(Random random) {
        List<String> multipliers = List.of(
                "0", "0.01", "0.5", "1", "1", "2", "3", "0.999999999999999999999", "2.000000000000000000001", "1e12");
        return new BigDecimal(multipliers.get(random.nextInt(multipliers.size())));
    }
}
