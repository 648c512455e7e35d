package io.qgrid.problem;

import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One problem with its data, as its user knows it. It is immutable. */
public interface Instance {
    /** One of the user's variables: {@code offset + sum of worths[k] * bit (firstBit + k)}. */
    record VariableBits(String name, long offset, int firstBit, long[] worths) {
        long valueIn(long[] state) {
            return offset
                    + IntStream.range(0, worths.length)
                            .mapToLong(k -> Bits.get(state, firstBit + k) ? worths[k] : 0)
                            .sum();
        }
    }

    /** What a row of the program is to the user, whose numbers were multiplied by 10^decimals to make them whole. */
    record RowLabel(String name, String group, int decimals) {
        /** A weight on the row's squared violation, for the violation in the user's own units. */
        public BigDecimal weightInUserUnits(BigDecimal lambda) {
            return lambda.movePointRight(2 * decimals).stripTrailingZeros();
        }
    }

    /** A hash of the name, the variant and the numbers. */
    String id();

    String name();

    /** The kind of problem, as the {@code variant} column shows it. */
    String variant();

    /** The {@code items} column: the first of the two numbers that say how large the problem is. */
    int items();

    /** The {@code constraints} column. */
    int constraints();

    /** How many numbers it holds, which the limits on files and experiments count. */
    long coefficients();

    /** What the source claims. It is compared with the computed optimum, and never trusted. */
    @Nullable
    BigDecimal statedOptimum();

    /** The user's names that the id leaves out. They are part of an experiment's id. */
    Stream<String> labelsOutsideId();

    BinaryProgram program();

    /** In the order of their decision bits. */
    Stream<VariableBits> variables();

    RowLabel rowLabel(int row);

    /** In the order of the program's rows. */
    default List<RowLabel> rowLabels() {
        return IntStream.range(0, program().rows().size())
                .mapToObj(this::rowLabel)
                .toList();
    }

    /** A state's decision bits by name. The braces around them keep a spreadsheet from reading a number or a formula. */
    String chosen(long[] state);

    /** Every variable's value in a state, by name. Variables of one name are told apart as name~2, name~3. */
    default Map<String, Long> values(long[] state) {
        Map<String, Long> values = new LinkedHashMap<>();
        Map<String, Integer> copies = new HashMap<>();
        variables().forEachOrdered(variable -> {
            String name = variable.name();
            while (values.containsKey(name)) {
                name = variable.name() + "~" + (1 + copies.merge(variable.name(), 1, Integer::sum));
            }
            values.put(name, variable.valueIn(state));
        });
        return values;
    }

    /** For each constraint that a state breaks, a phrase such as "exceeds capacity 'kg' by 2". */
    List<String> violations(long[] state);

    Instance renamed(String name);
}
