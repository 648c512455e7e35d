package io.qgrid.annealer.walk;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.SlackFreeModel;
import io.qgrid.annealer.model.TermMatrix;
import io.qgrid.program.BinaryProgram;
import io.qgrid.program.Row;
import io.qgrid.qubo.EncodedRow;
import io.qgrid.qubo.Qubo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A QUBO's decision bits as variables, with the rows that moves can break. Energies are in the objective's smallest
 * unit, so that its sums are exact. All reads share it.
 *
 * @param layout the couplings, and those rows' coefficients
 * @param linear what each bit adds to the energy by itself
 * @param keptRows how many further rows every move keeps valid
 * @param owner each bit's variable
 * @param worth what each bit adds to its variable's value
 * @param relativeEntries how many rows and couplings each bit has, as a multiple of the mean
 */
record WalkModel(
        AnnealingModel layout,
        double[] linear,
        Couplings couplings,
        Row[] rows,
        RowPenalty[] penalties,
        int keptRows,
        WalkVariable[] variables,
        int[] owner,
        long[] worth,
        int[] relativeEntries) {

    static WalkModel of(Qubo qubo, boolean keepsOneHotRows) {
        BinaryProgram program = qubo.program();
        OneHotRows oneHot = keepsOneHotRows
                ? OneHotRows.of(
                        program.decisions(),
                        qubo.rows().stream().map(EncodedRow::row).toList())
                : OneHotRows.none();
        List<EncodedRow> penalised = IntStream.range(0, qubo.rows().size())
                .filter(r -> !oneHot.kept().get(r))
                .mapToObj(qubo.rows()::get)
                .toList();
        AnnealingModel layout = SlackFreeModel.withoutTerms(qubo, penalised);
        double[] linear = Arrays.stream(program.objective().linear())
                .mapToDouble(value -> (double) -value)
                .toArray();
        Couplings couplings = new Couplings(layout.products());

        BitSet taken = new BitSet();
        oneHot.variables().forEach(variable -> Arrays.stream(variable.bits()).forEach(taken::set));
        List<WalkVariable> variables = new ArrayList<>(oneHot.variables());
        variables.addAll(new IntegerBits(linear, layout.products(), couplings, layout.matrix()).outside(taken));
        int[] owner = new int[linear.length];
        long[] worth = new long[linear.length];
        for (int v = 0; v < variables.size(); v++) {
            int[] bits = variables.get(v).bits();
            for (int position = 0; position < bits.length; position++) {
                owner[bits[position]] = v;
                worth[bits[position]] = variables.get(v).worth(position);
            }
        }
        return new WalkModel(
                layout,
                linear,
                couplings,
                penalised.stream().map(EncodedRow::row).toArray(Row[]::new),
                penalised.stream()
                        .map(row -> RowPenalty.of(row, program.objective().scale()))
                        .toArray(RowPenalty[]::new),
                oneHot.kept().cardinality(),
                variables.toArray(WalkVariable[]::new),
                owner,
                worth,
                relativeEntries(layout));
    }

    TermMatrix matrix() {
        return layout.matrix();
    }

    private static int[] relativeEntries(AnnealingModel layout) {
        int[] column = layout.matrix().columnStart();
        int[] coupled = layout.products().start();
        int bits = layout.decisions();
        double mean = Math.max(1, (column[bits] + coupled[bits]) / (double) bits);
        return IntStream.range(0, bits)
                .map(bit -> (int) ((column[bit + 1] - column[bit] + coupled[bit + 1] - coupled[bit]) / mean))
                .toArray();
    }
}
