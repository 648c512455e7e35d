package io.qgrid.annealer.method;

import io.qgrid.annealer.kernel.ReadBatch;
import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.schedule.AnnealingSchedule;
import io.qgrid.annealer.schedule.GeometricRamp;
import io.qgrid.annealer.schedule.SpinForm;
import io.qgrid.solver.Outcome;
import io.qgrid.solver.Task;

/**
 * {@code sa} or {@code sqa} with {@link ControlErrors}, which are drawn afresh for each batch of reads. The schedule is
 * that of the exact QUBO.
 *
 * @param model the first batch's model
 * @param finestEnergy what the kernels must resolve: the coldest temperature, unless the errors are larger
 */
record ImpreciseAnnealing(AnnealingMethod exact, ControlErrors errors, AnnealingModel model, double finestEnergy)
        implements AnnealingMethod {
    /** The exact method itself, unless the task asks for errors. */
    static AnnealingMethod ifWanted(AnnealingMethod exact, Task task) {
        if (!ControlErrors.areWanted(task.settings())) {
            return exact;
        }
        ControlErrors errors = new ControlErrors(SpinForm.of(exact.model()), task.settings());
        int slices = exact.model().slices();
        double finestEnergy = Math.max(slices / exact.beta().last(), errors.deviation());
        AnnealingModel first =
                errors.draw(new ReadBatch(task.seed(), 0, 0).errorSeed()).rounded(slices, finestEnergy);
        return new ImpreciseAnnealing(exact, errors, first, finestEnergy);
    }

    @Override
    public AnnealingModel model(ReadBatch reads) {
        return reads.first() == 0 ? model : errors.draw(reads.errorSeed()).rounded(model.slices(), finestEnergy);
    }

    @Override
    public AnnealingSchedule schedule() {
        return exact.schedule();
    }

    @Override
    public GeometricRamp beta() {
        return exact.beta();
    }

    @Override
    public Outcome describe(Outcome outcome) {
        return exact.describe(outcome).with("device_scale", errors.scale());
    }
}
