package io.qgrid.reporting.report;

import io.qgrid.problem.Instance;
import io.qgrid.problem.general.GeneralProgram;
import io.qgrid.reporting.statistics.InstanceSheet;
import io.qgrid.reporting.statistics.Statistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The instances whose names and numbers a report can hold, the smallest first. They are read from the store once. */
final class Sheets {
    static final int MAX_NUMBERS = 250_000;

    private record Candidate(Instance instance, long numbers) {}

    private final List<Candidate> candidates = new ArrayList<>();
    private long held;

    /** A program's size says little about its non-zeros, so one that does not fit is passed over, and the search goes on. */
    Sheets(Statistics statistics) {
        statistics.instancesBySize(MAX_NUMBERS, instance -> {
            long numbers = numbers(instance);
            boolean fits = held + numbers <= MAX_NUMBERS;
            if (fits) {
                held += numbers;
                candidates.add(new Candidate(instance, numbers));
            }
            return fits || instance instanceof GeneralProgram;
        });
        candidates.sort(Comparator.comparingLong(Candidate::numbers));
    }

    /** By instance id, as many as have this many numbers together. */
    Map<String, InstanceSheet> upTo(int numbers) {
        Map<String, InstanceSheet> sheets = new LinkedHashMap<>();
        long left = numbers;
        for (Candidate candidate : candidates) {
            left -= candidate.numbers();
            if (left >= 0) {
                sheets.put(candidate.instance().id(), InstanceSheet.of(candidate.instance()));
            }
        }
        return sheets;
    }

    /** A report leaves out a program's objective. */
    private static long numbers(Instance instance) {
        long products = instance instanceof GeneralProgram general
                ? general.data().objective().products().length
                : 0;
        return instance.coefficients() - products + instance.program().decisions();
    }
}
