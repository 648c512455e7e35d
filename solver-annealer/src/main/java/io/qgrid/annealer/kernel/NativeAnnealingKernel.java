package io.qgrid.annealer.kernel;

import io.qgrid.annealer.model.AnnealingModel;
import io.qgrid.annealer.model.TermMatrix;
import io.qgrid.program.Bits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The C kernels of one instruction set, through jni.c. {@link AnnealingKernels} loads the library. */
final class NativeAnnealingKernel implements AnnealingKernel {
    private static final List<String> INSTRUCTION_SETS = List.of("baseline", "avx2", "avx512");

    private final int instructionSet;

    private NativeAnnealingKernel(int instructionSet) {
        this.instructionSet = instructionSet;
    }

    static List<NativeAnnealingKernel> supported() {
        return IntStream.range(0, supportedInstructionSets())
                .mapToObj(NativeAnnealingKernel::new)
                .toList();
    }

    @Override
    public String name() {
        return INSTRUCTION_SETS.get(instructionSet);
    }

    @Override
    public RunningReads start(AnnealingModel model, boolean wide, ReadBatch reads) {
        TermMatrix matrix = model.matrix();
        double[] terms = Arrays.stream(model.terms())
                .flatMapToDouble(term -> Arrays.stream(term.fields()))
                .toArray();
        long handle = open(
                instructionSet,
                model.slackFree(),
                wide,
                model.slices(),
                matrix.columnStart(),
                matrix.columnTerm(),
                matrix.columnCoefficient(),
                matrix.rowStart(),
                matrix.rowVariable(),
                model.bias(),
                terms,
                model.products().start(),
                model.products().neighbour(),
                model.products().coefficient(),
                model.products().unit(),
                reads.count(),
                reads.streamSeeds(),
                reads.moveSeed(),
                reads.initialStates().size(),
                reads.initialBits(model.variables()));
        if (handle == 0) {
            throw new OutOfMemoryError("no native memory to anneal " + model.variables() + " variables");
        }
        return new NativeReads(handle, model.variables());
    }

    private record NativeReads(long handle, int variables) implements RunningReads {
        @Override
        public void sweep(double[] steps) {
            NativeAnnealingKernel.sweep(handle, steps);
        }

        @Override
        public long[] sample(int read) {
            long[] state = Bits.zeros(variables);
            NativeAnnealingKernel.sample(handle, read, state);
            return state;
        }

        @Override
        public void close() {
            NativeAnnealingKernel.close(handle);
        }
    }

    private static native int supportedInstructionSets();

    private static native long open(
            int instructionSet,
            boolean slackFree,
            boolean wide,
            int slices,
            int[] columnStart,
            int[] columnTerm,
            double[] coefficient,
            int[] rowStart,
            int[] rowVariable,
            double[] bias,
            double[] terms,
            int[] productStart,
            int[] productNeighbour,
            double[] productCoefficient,
            double productUnit,
            int reads,
            int[] seeds,
            long moveSeed,
            int initialStates,
            long[] initialBits);

    private static native void sweep(long handle, double[] steps);

    private static native void sample(long handle, int read, long[] state);

    private static native void close(long handle);
}
