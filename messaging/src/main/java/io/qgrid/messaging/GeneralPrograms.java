package io.qgrid.messaging;

import io.qgrid.avro.ConstraintData;
import io.qgrid.avro.PolynomialData;
import io.qgrid.avro.ProgramData;
import io.qgrid.avro.VariableData;
import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.problem.general.Variable;
import io.qgrid.program.Objective;
import io.qgrid.program.Products;
import io.qgrid.program.Sense;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Users' own models to messages and back. */
final class GeneralPrograms {
    private GeneralPrograms() {}

    static ProgramData toData(GeneralProgram.Definition model) {
        return new ProgramData(
                model.sense().label(),
                model.variables().stream()
                        .map(v -> new VariableData(v.name(), v.low(), v.high()))
                        .toList(),
                toData(model.objective()),
                model.constraints().stream()
                        .map(c -> new ConstraintData(
                                c.name(),
                                c.group(),
                                Lists.of(c.variables()),
                                Lists.of(c.coefficients()),
                                c.scale(),
                                c.low(),
                                c.high()))
                        .toList());
    }

    static GeneralProgram fromData(String name, ProgramData data, @Nullable BigDecimal statedOptimum) {
        PolynomialData sum = data.getObjective();
        return new GeneralProgram(new GeneralProgram.Definition(
                name,
                Sense.named(data.getSense()),
                data.getVariables().stream()
                        .map(v -> new Variable(v.getName(), v.getLow(), v.getHigh()))
                        .toList(),
                new Polynomial(
                        sum.getConstant(),
                        Lists.longs(sum.getLinear()),
                        Lists.ints(sum.getFirst()),
                        Lists.ints(sum.getSecond()),
                        Lists.longs(sum.getProducts()),
                        sum.getScale()),
                data.getConstraints().stream()
                        .map(c -> new Constraint(
                                c.getName(),
                                c.getGroup(),
                                Lists.ints(c.getVariables()),
                                Lists.longs(c.getCoefficients()),
                                c.getScale(),
                                c.getLow(),
                                c.getHigh()))
                        .toList(),
                statedOptimum));
    }

    static PolynomialData toData(Objective objective) {
        Products products = objective.products();
        return toData(new Polynomial(
                objective.constant(),
                objective.linear(),
                products.first(),
                products.second(),
                products.coefficients(),
                objective.scale()));
    }

    private static PolynomialData toData(Polynomial sum) {
        return new PolynomialData(
                sum.constant(),
                Lists.of(sum.linear()),
                Lists.of(sum.first()),
                Lists.of(sum.second()),
                Lists.of(sum.products()),
                sum.scale());
    }
}
