package io.qgrid.classical;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.LinearArgumentProto;
import com.google.ortools.sat.LinearConstraintProto;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;

/** A CP-SAT model that maximises over an instance's decision bits, which are its first variables. */
final class CpSatModel {
    private final CpModelProto.Builder model = CpModelProto.newBuilder();

    /** Maximises {@code factor} times the scaled revenue, with no constraints yet. */
    CpSatModel(BinaryProgram program, long factor) {
        // CP-SAT minimises; the scaling factor turns what it reports back into a maximum.
        objective().setScalingFactor(-1);
        for (long revenue : program.objective().linear()) {
            reward(variable(1), factor * revenue);
        }
    }

    /** Adds a whole number from 0 to {@code max}. */
    int variable(long max) {
        model.addVariablesBuilder().addDomain(0).addDomain(max);
        return model.getVariablesCount() - 1;
    }

    void reward(int variable, long coefficient) {
        objective().addVars(variable).addCoeffs(-coefficient);
    }

    /** Adds {@code load <= bound}. More terms may be added to its left-hand side. */
    LinearConstraintProto.Builder require(Row constraint) {
        LinearConstraintProto.Builder row = atMost(constraint.high());
        for (int k = 0; k < constraint.variables().length; k++) {
            row.addVars(constraint.variables()[k]).addCoeffs(constraint.coefficients()[k]);
        }
        return row;
    }

    /** Adds a row with no terms yet. */
    LinearConstraintProto.Builder atMost(long bound) {
        return model.addConstraintsBuilder()
                .getLinearBuilder()
                .addDomain(Long.MIN_VALUE)
                .addDomain(bound);
    }

    /** Adds {@code square = variable^2}. */
    void square(int variable, int square) {
        LinearArgumentProto.Builder product = model.addConstraintsBuilder().getIntProdBuilder();
        product.getTargetBuilder().addVars(square).addCoeffs(1);
        product.addExprsBuilder().addVars(variable).addCoeffs(1);
        product.addExprsBuilder().addVars(variable).addCoeffs(1);
    }

    void hint(int variable, long value) {
        model.getSolutionHintBuilder().addVars(variable).addValues(value);
    }

    CpModelProto build() {
        return model.build();
    }

    private CpObjectiveProto.Builder objective() {
        return model.getObjectiveBuilder();
    }
}
