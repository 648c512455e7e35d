package io.qgrid.cli.instance;

import io.qgrid.encoding.Encoding;
import io.qgrid.encoding.Encodings;
import io.qgrid.encoding.Formulation;
import io.qgrid.input.InputException;
import io.qgrid.input.Names;
import io.qgrid.penalty.Lambdas;
import io.qgrid.penalty.Penalty;
import io.qgrid.penalty.Rule;
import io.qgrid.program.BinaryProgram;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Chooses the encoding and the penalty. */
final class FormulationOptions {
    /** For {@code --help} and completion. */
    static final class EncodingNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Encodings.ALL.stream().map(Encoding::label).iterator();
        }
    }

    static final class RuleNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(Rule.values()).map(Rule::label).iterator();
        }
    }

    @Option(
            names = "--encoding",
            paramLabel = "E",
            completionCandidates = EncodingNames.class,
            description = "${COMPLETION-CANDIDATES}, or unbalanced:l1=A,l2=B (default: binary).")
    private String encoding = "binary";

    @Option(
            names = "--rule",
            paramLabel = "R",
            completionCandidates = RuleNames.class,
            description = "${COMPLETION-CANDIDATES} (default: max-revenue). Only solve takes adaptive.")
    private @Nullable String rule;

    @Option(names = "--multiplier", paramLabel = "M", description = "lambda = M x the rule's value (default: 1).")
    private @Nullable String multiplier;

    @Option(names = "--lambda", paramLabel = "L", description = "The penalty itself: --rule absolute --multiplier L.")
    private @Nullable String lambda;

    @Option(
            names = "--assignment-multiplier",
            paramLabel = "M",
            description = "For the second penalty (default: as the first).")
    private @Nullable String assignmentMultiplier;

    @Option(
            names = "--group",
            paramLabel = "NAME=M",
            description = "One group's multiplier, in place of --multiplier. 'qgrid inspect' lists the groups.")
    private Map<String, String> groups = new LinkedHashMap<>();

    /** For commands that run no solver. */
    Formulation readFixed(BinaryProgram program) {
        Formulation formulation = read(program);
        if (formulation.penalty().rule() == Rule.ADAPTIVE) {
            throw new InputException(
                    "--rule", "adaptive needs a solver; run 'qgrid solve', and pass its lambda here as --lambda");
        }
        return formulation;
    }

    Formulation read(BinaryProgram program) {
        if (lambda != null && (multiplier != null || rule != null)) {
            throw new InputException("--lambda sets the penalty itself, so leave out --multiplier and --rule");
        }
        String ruleName = Objects.requireNonNullElse(rule, lambda == null ? "max-revenue" : "absolute");
        Penalty penalty = new Penalty(
                        InputException.at("--rule", () -> Rule.named(ruleName)),
                        lambda == null
                                ? number("--multiplier", Objects.requireNonNullElse(multiplier, "1"))
                                : number("--lambda", lambda))
                .with(
                        Lambdas.SECOND,
                        assignmentMultiplier == null ? null : number("--assignment-multiplier", assignmentMultiplier));
        Encoding chosen = InputException.at("--encoding", () -> Encodings.named(encoding));
        for (Map.Entry<String, String> group : groups.entrySet()) {
            String name =
                    InputException.at("--group", () -> Names.exact("group", group.getKey(), chosen.groups(program)));
            if (penalty.groups().containsKey(name)) {
                throw new InputException(
                        "--assignment-multiplier and --group " + name + " set the same; leave one out");
            }
            penalty = penalty.with(name, number("--group " + name, group.getValue()));
        }
        return new Formulation(chosen, penalty);
    }

    private static BigDecimal number(String option, String text) {
        return InputException.at(option, () -> Penalty.parseMultiplier(text));
    }
}
