package io.qgrid.annealer.walk;

import java.util.Arrays;

/** A read's loads, and what it is charged for each: the row's penalty, up to its cap. Changes can be undone until committed. */
final class RowLoads {
    static final int NO_ROW = -1;

    private final int[] columnStart;
    private final int[] columnRow;
    private final double[] columnCoefficient;
    private final RowPenalty[] penalties;
    private final PenaltyCaps caps;
    private final double[] low;
    private final double[] high;
    private final double[] loads;
    private final double[] charges;

    // The rows that were charged at the last recharge.
    private final int[] charged;
    private int chargedCount;

    // The sum of the charges and the number that are not 0, as of the last commit.
    private double total;
    private int penalised;

    // Each change of a load since the last commit, with what it replaced.
    private int changes;
    private int[] changedRow = {};
    private double[] oldLoad = {};
    private double[] oldCharge = {};
    private double totalChange;
    private int penalisedChange;

    /** The loads of the empty choice. Nothing is charged for them before {@link #recharge}. */
    RowLoads(WalkModel model, PenaltyCaps caps) {
        this.caps = caps;
        columnStart = model.matrix().columnStart();
        columnRow = model.matrix().columnTerm();
        columnCoefficient = model.matrix().columnCoefficient();
        penalties = model.penalties();
        low = Arrays.stream(penalties).mapToDouble(row -> (double) row.low()).toArray();
        high = Arrays.stream(penalties).mapToDouble(row -> (double) row.high()).toArray();
        loads = new double[penalties.length];
        charges = new double[penalties.length];
        charged = new int[penalties.length];
    }

    long load(int row) {
        return (long) loads[row];
    }

    /** How far a row's load lies above the loads of least penalty, or if negative below them. */
    double excess(int row) {
        return excess(row, loads[row]);
    }

    /** The sum of the charges at the last commit. */
    double total() {
        return total;
    }

    /** What that sum has changed by since. */
    double totalChange() {
        return totalChange;
    }

    int penalisedRows() {
        return penalised;
    }

    boolean isPenalised() {
        return penalised > 0;
    }

    /** The sum of the penalties, with no cap. */
    double fullPenalty() {
        double sum = 0;
        for (int row = 0; row < loads.length && isPenalised(); row++) {
            sum += charges[row] > 0 ? penalties[row].at(loads[row]) : 0;
        }
        return sum;
    }

    /** Raises the caps that hold a charge below its penalty, and returns how many there were. */
    int raiseCaps() {
        int raised = 0;
        for (int row = 0; row < loads.length && isPenalised(); row++) {
            if (charges[row] > 0 && charges[row] < penalties[row].at(loads[row])) {
                caps.raise(row, excess(row));
                raised++;
            }
        }
        return raised;
    }

    /** Brings the charges up to date with the caps. */
    void recharge() {
        total = 0;
        chargedCount = 0;
        for (int row = 0; row < loads.length; row++) {
            charges[row] = charge(row, loads[row]);
            if (charges[row] > 0) {
                total += charges[row];
                charged[chargedCount++] = row;
            }
        }
        penalised = chargedCount;
    }

    /** Draws one of the rows that were charged at the last {@link #recharge}, and returns it if it still is. */
    int drawChargedRow(WalkRandom random) {
        int row = chargedCount == 0 ? NO_ROW : charged[random.below(chargedCount)];
        return row != NO_ROW && charges[row] > 0 ? row : NO_ROW;
    }

    /** What {@link #add} would add to the charges. */
    double chargeChange(int bit, double sign) {
        double change = 0;
        for (int k = columnStart[bit]; k < columnStart[bit + 1]; k++) {
            int row = columnRow[k];
            change += charge(row, loads[row] + sign * columnCoefficient[k]) - charges[row];
        }
        return change;
    }

    /** Adds a bit's coefficients, times the sign. */
    void add(int bit, double sign) {
        int end = columnStart[bit + 1];
        reserve(changes + end - columnStart[bit]);
        for (int k = columnStart[bit]; k < end; k++) {
            int row = columnRow[k];
            double before = charges[row];
            changedRow[changes] = row;
            oldLoad[changes] = loads[row];
            oldCharge[changes++] = before;
            loads[row] += sign * columnCoefficient[k];
            double after = charge(row, loads[row]);
            charges[row] = after;
            totalChange += after - before;
            penalisedChange += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
        }
    }

    /** The row whose charge rose most since the last commit, if all rises add up to more than {@code needed}. */
    int rowToMend(double needed) {
        int worst = NO_ROW;
        double largest = 0;
        double sum = 0;
        for (int k = 0; k < changes; k++) {
            double rise = charges[changedRow[k]] - oldCharge[k];
            if (rise > 0) {
                sum += rise;
                if (rise > largest) {
                    largest = rise;
                    worst = changedRow[k];
                }
            }
        }
        return sum > needed ? worst : NO_ROW;
    }

    void commit() {
        total += totalChange;
        penalised += penalisedChange;
        forgetChanges();
    }

    void undo() {
        for (int k = changes - 1; k >= 0; k--) {
            loads[changedRow[k]] = oldLoad[k];
            charges[changedRow[k]] = oldCharge[k];
        }
        forgetChanges();
    }

    private double excess(int row, double load) {
        if (load > high[row]) {
            return load - high[row];
        }
        return load < low[row] ? load - low[row] : 0;
    }

    private double charge(int row, double load) {
        double excess = excess(row, load);
        if (excess == 0) {
            return 0;
        }
        double penalty = penalties[row].at(load);
        double limit = caps.limit(row, excess);
        return penalty < limit ? penalty : limit;
    }

    private void reserve(int size) {
        if (size > changedRow.length) {
            changedRow = Arrays.copyOf(changedRow, 2 * size);
            oldLoad = Arrays.copyOf(oldLoad, 2 * size);
            oldCharge = Arrays.copyOf(oldCharge, 2 * size);
        }
    }

    private void forgetChanges() {
        changes = 0;
        totalChange = 0;
        penalisedChange = 0;
    }
}
