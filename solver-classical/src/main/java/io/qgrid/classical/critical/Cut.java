package io.qgrid.classical.critical;

import io.qgrid.classical.rational.Fraction;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one infeasible choice demands of the penalties: {@code sum over groups g of lambda_g * squares_g >= gain}.
 *
 * @param gain by how much its value exceeds that of the optimum, in the objective's scaled units
 * @param squares the sum of its squared violations in each of the program's groups, in their order
 */
record Cut(Fraction gain, List<Fraction> squares) {
    static Cut of(BinaryProgram program, long[] state, long optimum) {
        Map<String, BigInteger> squares = new LinkedHashMap<>();
        for (Row row : program.rows()) {
            squares.merge(
                    row.group(),
                    BigInteger.valueOf(row.violation(row.load(state))).pow(2),
                    BigInteger::add);
        }
        return new Cut(
                Fraction.of(program.value(state) - optimum),
                squares.values().stream().map(Fraction::of).toList());
    }

    /** The least common lambda that meets it. */
    Fraction ratio() {
        return shortfall(Collections.nCopies(squares.size(), Fraction.ZERO));
    }

    /** The least amount that, added to each of these lambdas, makes them meet it. */
    Fraction shortfall(List<Fraction> lambdas) {
        Fraction missing = gain;
        for (int g = 0; g < squares.size(); g++) {
            missing = missing.minus(lambdas.get(g).times(squares.get(g)));
        }
        return missing.signum() <= 0
                ? Fraction.ZERO
                : missing.over(squares.stream().reduce(Fraction.ZERO, Fraction::plus));
    }
}
