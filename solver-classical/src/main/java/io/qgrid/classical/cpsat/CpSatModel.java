package io.qgrid.classical.cpsat;

import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.LinearArgumentProto;
import com.google.ortools.sat.LinearConstraintProto;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Bits;
import io.qgrid.program.Products;
import io.qgrid.program.Row;
import java.util.List;

/** A CP-SAT model that maximises. Its first variables are the bits, and one for each of the objective's products follows. */
public final class CpSatModel {
    private final CpModelProto.Builder model = CpModelProto.newBuilder();
    private final BinaryProgram program;
    private final int bits;

    /** Maximises {@code factor} times the value, with no rows yet. Further bits may follow the decision bits. */
    CpSatModel(BinaryProgram program, int bits, long factor) {
        this.program = program;
        this.bits = bits;
        // CP-SAT minimises; the scaling factor turns what it reports back into a maximum.
        objective().setScalingFactor(-1);
        for (long coefficient : program.objective().linear()) {
            reward(variable(1), factor * coefficient);
        }
        for (int j = program.decisions(); j < bits; j++) {
            variable(1);
        }
        Products products = program.objective().products();
        for (int k = 0; k < products.size(); k++) {
            product(products.first()[k], products.second()[k], factor * products.coefficients()[k]);
        }
    }

    /** The integer program itself. */
    public static CpSatModel of(BinaryProgram program) {
        CpSatModel model = new CpSatModel(program, program.decisions(), 1);
        program.rows().forEach(model::require);
        return model;
    }

    int bits() {
        return bits;
    }

    boolean isPacking() {
        return program.isPacking();
    }

    /** Adds a whole number from 0 to {@code max}. */
    int variable(long max) {
        model.addVariablesBuilder().addDomain(0).addDomain(max);
        return model.getVariablesCount() - 1;
    }

    void reward(int variable, long coefficient) {
        objective().addVars(variable).addCoeffs(-coefficient);
    }

    void require(Row row) {
        boolean hasLowSide = row.hasLowSide();
        loadWithin(row, hasLowSide ? row.low() : Long.MIN_VALUE, row.high());
    }

    /** Adds {@code low <= load <= high}. More terms may be added beside the load. */
    LinearConstraintProto.Builder loadWithin(Row row, long low, long high) {
        LinearConstraintProto.Builder sum = within(low, high);
        for (int k = 0; k < row.variables().length; k++) {
            sum.addVars(row.variables()[k]).addCoeffs(row.coefficients()[k]);
        }
        return sum;
    }

    /** Adds a constraint on a sum that has no terms yet. */
    LinearConstraintProto.Builder within(long low, long high) {
        return model.addConstraintsBuilder().getLinearBuilder().addDomain(low).addDomain(high);
    }

    /** Makes the constraint that was added last hold only where a bit is set. */
    void enforceLastOnlyIf(int bit) {
        model.getConstraintsBuilder(model.getConstraintsCount() - 1).addEnforcementLiteral(bit);
    }

    void requireAny(List<Integer> literals) {
        model.addConstraintsBuilder().getBoolOrBuilder().addAllLiterals(literals);
    }

    /** Leaves only the solutions whose objective reaches this. */
    void requireAtLeast(long least) {
        objective().addDomain(-(1L << 53)).addDomain(-least);
    }

    /** Adds {@code square = variable^2}. */
    void square(int variable, int square) {
        LinearArgumentProto.Builder product = model.addConstraintsBuilder().getIntProdBuilder();
        product.getTargetBuilder().addVars(square).addCoeffs(1);
        product.addExprsBuilder().addVars(variable).addCoeffs(1);
        product.addExprsBuilder().addVars(variable).addCoeffs(1);
    }

    /** Tells the search to start from a state. */
    void startFrom(long[] state) {
        for (int j = 0; j < bits; j++) {
            hint(j, Bits.get(state, j) ? 1 : 0);
        }
        Products products = program.objective().products();
        for (int k = 0; k < products.size(); k++) {
            hint(bits + k, Bits.get(state, products.first()[k]) && Bits.get(state, products.second()[k]) ? 1 : 0);
        }
    }

    void hint(int variable, long value) {
        model.getSolutionHintBuilder().addVars(variable).addValues(value);
    }

    CpModelProto build() {
        return model.build();
    }

    /** Adds a bit that is set exactly when both of the others are, so that every solution has its true value. */
    private void product(int first, int second, long coefficient) {
        int both = variable(1);
        reward(both, coefficient);
        model.addConstraintsBuilder()
                .addEnforcementLiteral(both)
                .getBoolAndBuilder()
                .addLiterals(first)
                .addLiterals(second);
        requireAny(List.of(not(first), not(second), both));
    }

    private static int not(int bit) {
        return -bit - 1;
    }

    private CpObjectiveProto.Builder objective() {
        return model.getObjectiveBuilder();
    }
}
