package io.qgrid.reporting.testing;

import io.qgrid.problem.general.Constraint;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.problem.general.Polynomial;
import io.qgrid.program.Sense;
import io.qgrid.testing.Programs;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** Programs small enough to work out by hand. */
public final class ExamplePrograms {
    private ExamplePrograms() {}

    /** Exactly one variable is 1, and the objective is the constant plus that variable's coefficient. */
    public static GeneralProgram pickOne(String name, Sense sense, long constant, long... coefficients) {
        long[] row = new long[coefficients.length + 2];
        Arrays.fill(row, 1);
        GeneralProgram.Definition data =
                Programs.linear(sense, coefficients, row).data();
        Polynomial objective = new Polynomial(constant, coefficients, new int[0], new int[0], new long[0], 0);
        return new GeneralProgram(
                new GeneralProgram.Definition(name, sense, data.variables(), objective, data.constraints(), null));
    }

    /**
     * Minimises 1 + 2 x0 + 5 x1, where one group demands x0 = 1 and the other x1 = 1. The optimum is 8, and it is the
     * only ground state once the first group's lambda exceeds 2 and the second's 5.
     */
    public static GeneralProgram twoGroups(String name, String first, String second) {
        GeneralProgram.Definition data = pickOne(name, Sense.MIN, 1, 2, 5).data();
        List<Constraint> constraints = List.of(
                new Constraint("c0", first, new int[] {0}, new long[] {1}, 0, 1L, 1L),
                new Constraint("c1", second, new int[] {1}, new long[] {1}, 0, 1L, 1L));
        return new GeneralProgram(
                new GeneralProgram.Definition(name, Sense.MIN, data.variables(), data.objective(), constraints, null));
    }

    /** Demands x0 + x1 = 3. */
    public static GeneralProgram infeasible(String name) {
        return Programs.linear(Sense.MIN, new long[] {1, 1}, new long[] {1, 1, 3, 3})
                .renamed(name);
    }

    public static GeneralProgram stating(String optimum, GeneralProgram program) {
        GeneralProgram.Definition data = program.data();
        return new GeneralProgram(new GeneralProgram.Definition(
                data.name(),
                data.sense(),
                data.variables(),
                data.objective(),
                data.constraints(),
                new BigDecimal(optimum)));
    }
}
