package io.qgrid.format.program;

import io.qgrid.format.InstanceFiles;
import io.qgrid.format.Reading;
import io.qgrid.format.text.ReaderSettings;
import io.qgrid.input.Decimals;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Writes models and their expected readings on one line, where ~ stands for a line break. */
final class ProgramTexts {
    private ProgramTexts() {}

    static Reading reading(String lines, String format, Sense sense) {
        return InstanceFiles.reading(lines.replace('~', '\n'), "file", ReaderSettings.of(format, sense));
    }

    static GeneralProgram first(Reading reading) {
        return (GeneralProgram) reading.instances().get(0);
    }

    static GeneralProgram read(String lines) {
        return first(reading(lines, null, null));
    }

    /** Such as {@code max 2 x + 1 x*y + 3; c: 1 x + 1 y in ..4; x 0..1; y 0..5}. Bounds of 0..1 are left out. */
    static String describe(GeneralProgram program) {
        List<Variable> variables = program.data().variables();
        Polynomial objective = program.data().objective();
        StringJoiner terms = new StringJoiner(" + ", program.data().sense().label() + " ", "");
        for (int v = 0; v < variables.size(); v++) {
            terms.add(number(objective.linear()[v], objective.scale()) + " "
                    + variables.get(v).name());
        }
        for (int k = 0; k < objective.products().length; k++) {
            terms.add(number(objective.products()[k], objective.scale()) + " "
                    + variables.get(objective.first()[k]).name() + "*"
                    + variables.get(objective.second()[k]).name());
        }
        if (objective.constant() != 0) {
            terms.add(number(objective.constant(), objective.scale()));
        }
        StringJoiner parts = new StringJoiner("; ").add(terms.toString());
        for (Constraint row : program.data().constraints()) {
            parts.add(row.name() + ": "
                    + IntStream.range(0, row.variables().length)
                            .mapToObj(k -> number(row.coefficients()[k], row.scale()) + " "
                                    + variables.get(row.variables()[k]).name())
                            .collect(Collectors.joining(" + "))
                    + " in " + number(row.low(), row.scale()) + ".." + number(row.high(), row.scale()));
        }
        variables.stream()
                .filter(variable -> !variable.isBinary())
                .forEach(variable -> parts.add(variable.name() + " " + variable.low() + ".." + variable.high()));
        return parts.toString();
    }

    /** Such as {@code cap=3 one-hot=2}, in the order of the rows. */
    static String groups(GeneralProgram program) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        program.data().constraints().forEach(row -> counts.merge(row.group(), 1, Integer::sum));
        return counts.entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
    }

    /** By enumeration, in the file's terms; "infeasible" where there is none. */
    static String optimum(GeneralProgram instance) {
        BinaryProgram program = instance.program();
        OptionalLong best = LongStream.range(0, 1L << program.decisions())
                .filter(bits -> program.isFeasible(new long[] {bits}))
                .map(bits -> program.objective().value(new long[] {bits}))
                .max();
        return best.isEmpty()
                ? "infeasible"
                : Decimals.print(program.objective().inUserTerms(best.getAsLong()));
    }

    private static String number(Long scaled, int scale) {
        return scaled == null ? "" : Decimals.print(BigDecimal.valueOf(scaled, scale));
    }
}
