package io.qgrid.reporting.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import io.qgrid.reporting.database.Session;
import io.qgrid.reporting.store.Store;
import io.qgrid.reporting.testing.ExampleRun;
import io.qgrid.reporting.testing.Stores;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Gives the best range many simulated sweeps of the multipliers 1 to 14, whose truly best ones are known. It prints a row
 * of the table in docs/statistics.md for each case, and the property {@code sweeps} sets how many it simulates.
 */
class BestRangeSimulationTest {
    private static final int SWEEPS = Integer.getInteger("sweeps", 150);
    private static final int MULTIPLIERS = 14;

    /** Each draw is a hash of the job, so the cases repeat. The first setup is the reference's. */
    private static final String JOBS = """
            CREATE TEMP MACRO draw(a, b) AS hash(a::VARCHAR || b) / 18446744073709551616;
            INSERT INTO instances BY NAME
            SELECT 0 AS experiment, instance, instance::VARCHAR AS id, id AS name, 'mdkp' AS variant, 1 AS items,
                1 AS constraints, 'max' AS sense, 1 AS unit
            FROM range(%1$d) i(instance);
            INSERT INTO setups BY NAME
            SELECT 0 AS experiment, sweep * %4$d + m AS setup, 's' AS solver, sweep::VARCHAR AS settings, 'binary' AS encoding,
                'absolute' AS rule, m::VARCHAR AS multiplier, MAP {} AS groups, true AS exact
            FROM range(%3$d) s(sweep), range(1, %4$d + 1) m(m);
            INSERT INTO jobs BY NAME
            SELECT 0 AS experiment, (setup * %1$d + instance) * %2$d + repeat - 1 AS position, instance, setup, repeat
            FROM setups, instances, range(1, %2$d + 1) r(repeat);
            INSERT INTO results BY NAME
            SELECT 0 AS experiment, position, instance, setup, repeat, 'ok' AS status, 1 AS samples,
                CASE WHEN draw(position, 'feasible') >= %5$s THEN (1e6 * (1 - (%6$s)))::BIGINT END AS value, value AS best_value
            FROM (
                SELECT position, instance, setup, repeat, multiplier::INTEGER AS m, draw(position, 'noise') AS noise,
                    draw(instance, ' in ' || settings) AS hardness
                FROM jobs JOIN setups USING (setup)
            );
            INSERT INTO results BY NAME
            SELECT 0 AS experiment, instance, 0 AS setup, 'ok' AS status, 1000000 AS best_value FROM instances""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gaps of 0 to 4% on top of the instance's own | 20 | 1  | 0    | 0.3 * hardness + 0.04 * noise
            optimal, but infeasible in 1 job of 20       | 20 | 1  | 0.05 | 0
            optimal or infeasible, half and half         | 20 | 1  | 0.5  | 0
            the same, on the fewest instances that count | 6  | 1  | 0.5  | 0
            the same, on one instance                    | 1  | 10 | 0.5  | 0
            """)
    void multipliersThatDoNotDifferAreAllInTheRange(
            String name, int instances, int repeats, String infeasible, String gap) {
        List<int[]> ranges = simulate(instances, repeats, infeasible, gap);

        print(name, instances, repeats, coverage(ranges, 1, MULTIPLIERS), Double.NaN);
        assertThat(coverage(ranges, 1, MULTIPLIERS)).isGreaterThanOrEqualTo(0.95);
    }

    /** 5 to 9 are best. Below them no answer is feasible, and above them each step adds 2% to the gap. */
    @ParameterizedTest
    @CsvSource({"20, 1, 0.9", "50, 1, 0.99", "1, 10, 0.6", "1, 30, 0.95", "3, 5, 0.8"})
    void worseMultipliersAreLeftOutThoughInstancesDifferFarMore(int instances, int repeats, double leastPower) {
        List<int[]> ranges = simulate(
                instances, repeats, "(m < 5)::INTEGER", "0.3 * hardness + 0.02 * greatest(0, m - 9) + 0.04 * noise");
        double power = ranges.stream()
                .mapToDouble(range -> (Math.min(range[0], 5) - 1 + MULTIPLIERS - Math.max(range[1], 9)) / 9.0)
                .average()
                .orElseThrow();

        print("5 to 9 are best", instances, repeats, coverage(ranges, 5, 9), power);
        assertThat(coverage(ranges, 5, 9)).isGreaterThanOrEqualTo(0.95);
        assertThat(power).isGreaterThanOrEqualTo(leastPower);
    }

    /** Both arguments are SQL over the multiplier m, and the job's noise and the instance's hardness, each from 0 to 1. */
    private static List<int[]> simulate(int instances, int repeats, String infeasible, String gap) {
        try (Store store = Stores.fill(Store.inMemory(), new ExampleRun("e", "simulation").messages());
                Session session = store.session()) {
            session.execute(JOBS.formatted(instances, repeats, SWEEPS, MULTIPLIERS, infeasible, gap));
            List<int[]> ranges = Stores.statistics(store)
                    .bestMultipliers(false, new Filter(Map.of("readout", "lowest-energy")), Page.Slice.first(SWEEPS))
                    .rows()
                    .stream()
                    .filter(row -> row.get("too_little_data").equals(false))
                    .map(row -> new int[] {
                        ((Number) row.get("multiplier_from")).intValue(), ((Number) row.get("multiplier_to")).intValue()
                    })
                    .toList();
            assertThat(ranges).hasSize(SWEEPS);
            return ranges;
        }
    }

    private static double coverage(List<int[]> ranges, int from, int to) {
        return (double) ranges.stream()
                        .filter(range -> range[0] <= from && range[1] >= to)
                        .count()
                / ranges.size();
    }

    private static void print(String name, int instances, int repeats, double coverage, double power) {
        System.out.printf(
                "| %s | %d | %d | %.1f%% | %s |%n",
                name, instances, repeats, 100 * coverage, Double.isNaN(power) ? "" : "%.1f%%".formatted(100 * power));
    }
}
