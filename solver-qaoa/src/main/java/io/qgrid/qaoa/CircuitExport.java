package io.qgrid.qaoa;

import io.qgrid.qaoa.circuit.CircuitFormat;
import io.qgrid.qaoa.numeric.SimulationThreads;
import io.qgrid.qubo.TooLargeException;
import io.qgrid.solver.Task;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Writes the circuit that {@link QaoaSolver} would measure for a task: compiled for its device, with its angles given
 * or optimised. Where the search for angles does not fit in memory, it throws {@link TooLargeException} before it
 * writes anything.
 */
public final class CircuitExport {
    private CircuitExport() {}

    /** As OpenQASM 3. */
    public static void qasm(Task task, Appendable out) throws IOException {
        write(task, CircuitFormat.QASM, out);
    }

    /** As the {@code input} of an IonQ job. */
    public static void ionq(Task task, Appendable out) throws IOException {
        write(task, CircuitFormat.IONQ, out);
    }

    private static void write(Task task, CircuitFormat format, Appendable out) throws IOException {
        MemoryBudget budget = MemoryBudget.OF_HEAP;
        SimulationPlan plan = SimulationPlan.toSearch(task.qubo(), task.settings(), budget.total());
        SimulationThreads threads = new TaskThreads(task);
        try {
            budget.with(plan.bytes(), task.budget(), () -> {
                QaoaRun run = new QaoaRun(task, plan, threads);
                format.write(run.circuit(), run.search().angles(), out);
                return out;
            });
        } catch (SimulationThreads.SimulationStopped e) {
            throw new TooLargeException("the circuit was not compiled within the time-limit");
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
