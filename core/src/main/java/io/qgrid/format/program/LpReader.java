package io.qgrid.format.program;

import io.qgrid.format.builder.Column;
import io.qgrid.format.builder.Inequality;
import io.qgrid.format.builder.ProgramBuilder;
import io.qgrid.format.text.NumberParser;
import io.qgrid.format.text.ReaderInput;
import io.qgrid.input.InputException;
import io.qgrid.problem.Instance;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The LP format of CPLEX, with the dialects of Gurobi, HiGHS, SCIP, GLPK, ZIMPL, PuLP and dimod. */
public final class LpReader {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private record Product(Column first, Column second, BigDecimal coefficient) {}

    private final ReaderInput input;
    private final ProgramBuilder model;
    private final LpScanner scanner;
    private boolean notedUnused;

    private LpReader(ReaderInput input) {
        this.input = input;
        ProgramBuilder builder = new ProgramBuilder(input);
        model = builder;
        scanner = new LpScanner(input.text(), name -> builder.find(name) != null);
    }

    public static boolean recognises(String text) {
        LpSection first = new LpScanner(text, name -> false).section();
        return first != null && first.opensObjective();
    }

    public static List<Instance> read(ReaderInput input) {
        LpReader reader = new LpReader(input);
        Sense sense;
        try {
            sense = reader.sections();
        } catch (InputException e) {
            throw new InputException("line " + reader.scanner.line(), String.valueOf(e.getMessage()));
        }
        return reader.model.build(input.statedSense(sense, "its objective"));
    }

    private Sense sections() {
        LpSection opening = scanner.section();
        if (opening == null || !opening.opensObjective()) {
            throw scanner.expected("Minimize or Maximize");
        }
        scanner.takeHeading(opening);
        objective();
        for (LpSection section = scanner.section(); section != LpSection.END; section = scanner.section()) {
            if (section == null) {
                throw scanner.expected(scanner.atEnd() ? "End" : "+, - or a section such as Subject To");
            }
            if (section.opensObjective()) {
                throw OutOfScope.refusal("several objectives", scanner.nextWord());
            }
            scanner.takeHeading(section);
            while (!scanner.atSectionEnd()) {
                switch (section) {
                    case ROWS -> row();
                    case BOUNDS -> bound();
                    case BINARY -> declared().makeBinary();
                    case INTEGER -> declared().makeInteger();
                    default -> throw OutOfScope.refusal(String.valueOf(section.outOfScope), scanner.nextWord());
                }
            }
        }
        scanner.takeHeading(LpSection.END);
        if (!scanner.atEnd()) {
            throw new InputException(scanner.nextWord() + " is left over after End");
        }
        return opening == LpSection.MINIMISE ? Sense.MIN : Sense.MAX;
    }

    private void objective() {
        if (scanner.takeWord("multi-objectives")) {
            throw OutOfScope.refusal("several objectives", scanner.nextWord());
        }
        if (!scanner.atSectionEnd()) {
            scanner.label();
        }
        model.addConstant(sum(model::addLinear, this::products));
        if (scanner.atLabel() && !scanner.atSectionEnd()) {
            throw new InputException(
                    scanner.nextWord()
                            + " follows the objective: qgrid does not take several objectives, and rows stand under Subject To");
        }
        if (scanner.at("*") || scanner.at("^")) {
            throw new InputException("products and squares stand in brackets, as in [ 2 x * y ] / 2");
        }
    }

    /** Reads terms as long as a sign joins them, and returns their constant. {@code brackets} is given its sign. */
    private BigDecimal sum(BiConsumer<Column, BigDecimal> linear, IntConsumer brackets) {
        BigDecimal constant = BigDecimal.ZERO;
        int sign = scanner.sign();
        if (sign == 0 && (scanner.atSectionEnd() || scanner.atRelation())) {
            return constant;
        }
        do {
            if (scanner.take("[")) {
                brackets.accept(sign);
            } else {
                BigDecimal number = scanner.number();
                BigDecimal coefficient = signed(sign, number);
                if (number == null
                        || (scanner.atName()
                                && !(scanner.atLineStart() && (scanner.atSectionEnd() || scanner.atLabel())))) {
                    linear.accept(variable(), coefficient);
                } else {
                    constant = constant.add(coefficient);
                }
            }
            sign = scanner.sign();
        } while (sign != 0);
        return constant;
    }

    /** The inside of {@code [ 2 x * y + x ^ 2 ] / 2}, and its end. */
    private void products(int outerSign) {
        List<Product> products = new ArrayList<>();
        while (!scanner.take("]")) {
            int sign = scanner.sign();
            if (sign == 0 && !products.isEmpty()) {
                throw scanner.expected("+, - or ]");
            }
            BigDecimal coefficient = signed(sign, scanner.number());
            Column first = variable();
            Column second = first;
            if (scanner.take("*")) {
                second = variable();
            } else if (scanner.take("^")) {
                two("the power");
            } else {
                throw scanner.expected("* or ^ 2 inside the brackets");
            }
            products.add(new Product(first, second, coefficient));
            ProgramBuilder.checkSize(0, 0, products.size() / 2.0);
        }
        boolean halved = scanner.take("/");
        if (halved) {
            two("the divisor");
        } else if (!products.isEmpty()) {
            input.note("took the objective's products as they stand, since no '/ 2' follows their brackets");
        }
        BigDecimal factor = signed(outerSign, halved ? HALF : null);
        products.forEach(
                product -> model.addProduct(product.first, product.second, product.coefficient.multiply(factor)));
    }

    private void two(String what) {
        if (!scanner.takeTwo()) {
            throw new InputException(what + " must be 2");
        }
    }

    /** {@code name: terms <= 5}, or {@code name: 2 <= terms <= 5}. */
    private void row() {
        int line = scanner.line();
        String name = scanner.label();
        String shown = name == null ? "a row with no name" : InputException.quote(name);
        Inequality row = model.row(name, line);
        BigDecimal leading = scanner.leadingBound();
        int leadingRelation = leading == null ? 0 : -scanner.relation();
        if (leading != null) {
            limit(leadingRelation, leading, row::atLeast, row::atMost);
        }
        BigDecimal constant = sum((column, coefficient) -> model.add(row, column, coefficient), sign -> {
            throw OutOfScope.refusal("quadratic rows", shown);
        });
        if (scanner.at("*") || scanner.at("^")) {
            throw OutOfScope.refusal("quadratic rows", shown);
        }
        if (leading == null || scanner.atRelation()) {
            int relation = scanner.relation();
            checkRange(leading, leadingRelation, relation);
            if (scanner.at("S1") || scanner.at("S2")) {
                throw OutOfScope.refusal("SOS constraints", shown);
            }
            limit(relation, scanner.bound(), row::atLeast, row::atMost);
        }
        if (scanner.at("->") || scanner.at("<->")) {
            throw OutOfScope.refusal("indicator constraints", shown);
        }
        if (!scanner.atEnd() && !scanner.atLineStart() && !scanner.atLabel()) {
            throw scanner.expected("the row to end with one number on its right-hand side");
        }
        row.absorb(constant, constant);
    }

    /** {@code x <= 5}, {@code 2 <= x}, {@code 2 <= x <= 5}, {@code x = 3} or {@code x free}. */
    private void bound() {
        BigDecimal leading = scanner.leadingBound();
        int leadingRelation = leading == null ? 0 : -scanner.relation();
        Column column = variable();
        if (leading != null) {
            limit(leadingRelation, leading, column::atLeast, column::atMost);
        }
        if (scanner.atRelation()) {
            int relation = scanner.relation();
            checkRange(leading, leadingRelation, relation);
            limit(relation, scanner.bound(), column::atLeast, column::atMost);
        } else if (scanner.takeWord("free")) {
            column.atLeast(NumberParser.INFINITY.negate());
            column.atMost(NumberParser.INFINITY);
        } else if (leading == null) {
            throw scanner.expected("<=, >=, = or 'free' after " + InputException.quote(column.name()));
        }
    }

    /** A misspelt heading would pass for a variable, so the user hears of the first one that occurs nowhere else. */
    private Column declared() {
        int line = scanner.line();
        String name = scanner.name();
        if (model.find(name) == null && !notedUnused) {
            notedUnused = true;
            input.note("took " + InputException.quote(name) + " in line " + line
                    + " as a variable, though no row and no objective has it");
        }
        return model.column(name, line);
    }

    private Column variable() {
        int line = scanner.line();
        return model.column(scanner.name(), line);
    }

    private static void checkRange(@Nullable BigDecimal leading, int leadingRelation, int relation) {
        if (leading != null && leadingRelation * relation != -1) {
            throw new InputException("a range has <= on both sides, or >= on both sides");
        }
    }

    private static void limit(
            int relation, BigDecimal bound, Consumer<BigDecimal> atLeast, Consumer<BigDecimal> atMost) {
        if (relation >= 0) {
            atLeast.accept(bound);
        }
        if (relation <= 0) {
            atMost.accept(bound);
        }
    }

    /** A missing number is 1. */
    private static BigDecimal signed(int sign, @Nullable BigDecimal number) {
        BigDecimal magnitude = number == null ? BigDecimal.ONE : number;
        return sign < 0 ? magnitude.negate() : magnitude;
    }
}
