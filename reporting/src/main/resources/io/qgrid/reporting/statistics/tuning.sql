-- What a tuning's jobs showed. Builds on comparisons.sql.

-- The sampler's jobs under the tuning's readout. Tuned penalties give each group its own multiplier, and a rule's do not.
CREATE TEMP MACRO tuning_jobs(by_best_feasible) AS TABLE
SELECT position, r.instance, repeat, variant, sense, unit, solver, settings, encoding, rule, cardinality(groups) > 0 AS tuned,
    samples, top_value, optimum_proven, p_feasible, CASE WHEN by_best_feasible THEN best_value ELSE value END AS answer
FROM scored() r JOIN own('setups') USING (setup) JOIN own('instances') i ON i.instance = r.instance
WHERE encoding IS NOT NULL;

CREATE TEMP MACRO tuning_totals(by_best_feasible, check_start) AS TABLE
SELECT any_value(solver) AS solver, any_value(settings) AS settings, any_value(encoding) AS encoding,
    any_value(rule) FILTER (tuned) AS rule, count(*) FILTER (position < check_start) AS search_jobs,
    count(answer) FILTER (tuned) AS feasible_jobs
FROM tuning_jobs(by_best_feasible);

-- A row for the tuned penalties, and then one for each rule. As for the best range, the unit of intervals and
-- comparisons is the instance where there are enough of them, and otherwise the job.
CREATE TEMP MACRO tuning_check_rows(by_best_feasible, check_start) AS TABLE
WITH checks AS MATERIALIZED (
    -- At an optimum of 0 only the optimal answers have a gap, so the absolute gap takes its place.
    SELECT *, coalesce(bool_or(top_value = 0) OVER (), false) AS at_zero,
        CASE WHEN at_zero THEN (top_value - answer) * unit::DOUBLE ELSE gap_to(top_value, answer) END AS distance
    FROM tuning_jobs(by_best_feasible)
    WHERE position >= check_start AND samples IS NOT NULL
), units AS MATERIALIZED (
    SELECT tuned, rule, instance,
        CASE WHEN (SELECT count(DISTINCT instance) FROM checks) >= least_pairs(2) THEN 0 ELSE repeat END AS unit_repeat,
        count(*) AS answers, count(answer) AS feasible, avg(merit(is_program(variant), top_value, answer))::BIGINT AS merit,
        count(distance) AS measured, sum(wide_picos(distance)) AS gaps
    FROM checks
    GROUP BY ALL
), intervals AS (
    SELECT tuned, rule, trials, feasible_rate, wilson(feasible_rate, trials, -1) AS feasible_rate_low,
        wilson(feasible_rate, trials, 1) AS feasible_rate_high, share(gaps, measured) AS mean_gap,
        margin(mean_gap, measured_instances, measured, gaps_squared, measured_x_gaps, measured_squared) AS gap_margin
    FROM (
        SELECT *, unnest(sums) FROM (
            SELECT tuned, rule, count(*) AS trials, sum(feasible) / sum(answers) AS feasible_rate,
                gap_sums(measured, gaps) AS sums
            FROM units
            GROUP BY tuned, rule
        )
    )
), comparisons AS (
    -- A gain needs all three rules beaten, so one lucky comparison cannot claim it. A loss needs only one of them.
    SELECT tuned, rule,
        CASE WHEN n < least_pairs(2) THEN 'unknown' WHEN stands_out(n, total, squares, 2) THEN 'better'
            WHEN stands_out(n, -total, squares, 6) THEN 'worse' ELSE 'alike' END AS tuned_is
    FROM (
        SELECT tuned, rule, unnest(sums) FROM (
            SELECT rival.tuned, rival.rule, paired_sums(choice.merit - rival.merit) AS sums
            FROM units rival JOIN units choice USING (instance, unit_repeat)
            WHERE choice.tuned AND NOT rival.tuned
            GROUP BY ALL
        )
    )
), means AS (
    SELECT tuned, rule, min(position) AS first_job, count(*) AS jobs, count(DISTINCT instance) AS instances,
        exact_mean(coalesce(1 - loss_to(top_value, answer), 0), 1e12) AS score,
        exact_mean(p_feasible, 1e12) AS mean_p_feasible, bool_and(optimum_proven) AS optimum_proven,
        share(sum((top_value - answer)::DECIMAL(20, 0) * unit)::DOUBLE, count(answer)) AS mean_absolute_gap,
        CASE WHEN count(DISTINCT instance) = 1
            THEN share(sum((sign_of(sense) * answer)::DECIMAL(20, 0) * unit)::DOUBLE, count(answer))
        END AS mean_objective,
        at_zero
    FROM checks
    GROUP BY ALL
)
SELECT tuned, rule, jobs, instances, feasible_rate, feasible_rate_low, feasible_rate_high,
    CASE WHEN NOT at_zero THEN mean_gap END AS mean_gap,
    CASE WHEN NOT at_zero THEN clamped(mean_gap - gap_margin, NULL) END AS mean_gap_low,
    CASE WHEN NOT at_zero THEN mean_gap + gap_margin END AS mean_gap_high, mean_absolute_gap,
    CASE WHEN at_zero THEN clamped(mean_gap - gap_margin, NULL) END AS mean_absolute_gap_low,
    CASE WHEN at_zero THEN mean_gap + gap_margin END AS mean_absolute_gap_high,
    mean_objective, score, mean_p_feasible, optimum_proven, tuned_is
FROM means JOIN intervals USING (tuned, rule) LEFT JOIN comparisons USING (tuned, rule)
ORDER BY first_job;
