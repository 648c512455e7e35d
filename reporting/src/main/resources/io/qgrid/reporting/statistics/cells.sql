-- Statistics of groups of jobs. A series is a solver with its settings, encoding and rule. A cell is a series on one
-- variant, and perhaps at one size or multiplier. For programs, each instance is a size of its own.
-- Builds on jobs.sql and intervals.sql.

-- Sums are taken in whole numbers, so that they do not depend on the order of the rows or on threads.
CREATE TEMP MACRO picos(fraction) AS coalesce((fraction * 1e12)::BIGINT, 0);
-- A gap can reach 4 * 10^15, so its whole numbers take 128 bits.
CREATE TEMP MACRO wide_picos(gap) AS coalesce((gap * 1e12)::HUGEINT, 0);
CREATE TEMP MACRO wide_product(a, b) AS a::HUGEINT * b;
CREATE TEMP MACRO exact_mean(x, steps) AS sum((x * steps)::BIGINT) / nullif(count(x), 0) / steps;
CREATE TEMP MACRO share(part, whole) AS part / nullif(whole, 0);

-- The sum of the squares of whole numbers. Those whose squares might overflow 128 bits are added as doubles, in a fixed
-- order.
CREATE TEMP MACRO sum_of_squares(x) AS
    sum(CASE WHEN x <= 10000000000000000 THEN x * x ELSE 0 END)
        + coalesce(sum(x::DOUBLE * x::DOUBLE ORDER BY x) FILTER (x > 10000000000000000), 0);

-- What readout() needs of one readout, added up over a cell's instances. The arguments are one instance's figures: its
-- jobs with samples, those of them whose answer is feasible, and the sums of their losses and of their absolute gaps, in
-- units of 10^-12. The squares and products are for the intervals.
CREATE TEMP MACRO readout_sums(answers, feasible, losses, absolute_gaps) AS {
    'feasible_instances': count_if(feasible > 0)::BIGINT,
    'feasible': sum(feasible)::DOUBLE,
    'losses': sum(losses) / 1e12,
    'absolute_gaps': sum(absolute_gaps) / 1e12,
    'feasible_squared': sum(feasible * feasible)::DOUBLE,
    'losses_squared': sum(wide_product(losses, losses)) / 1e24,
    'answers_x_feasible': sum(answers * feasible)::DOUBLE,
    'answers_x_losses': sum(wide_product(answers, losses)) / 1e12,
    'feasible_x_losses': sum(wide_product(feasible, losses)) / 1e12
};

-- The same for the gaps of programs. measured counts the answers that have a gap.
CREATE TEMP MACRO gap_sums(measured, gaps) AS {
    'measured_instances': count_if(measured > 0)::BIGINT,
    'measured': sum(measured)::DOUBLE,
    'gaps': sum(gaps) / 1e12,
    'measured_squared': sum(measured * measured)::DOUBLE,
    'gaps_squared': sum_of_squares(gaps) / 1e24,
    'measured_x_gaps': sum(measured * gaps) / 1e12
};

-- A knapsack's gaps are its losses. Not adding them up twice saves a third of the time.
CREATE TEMP MACRO losses_as_gaps(sums) AS {
    'measured_instances': sums.feasible_instances, 'measured': sums.feasible, 'gaps': sums.losses,
    'measured_squared': sums.feasible_squared, 'gaps_squared': sums.losses_squared,
    'measured_x_gaps': sums.feasible_x_losses
};

-- One readout's statistics, from a row of such sums per cell.
CREATE TEMP MACRO readout(sums) AS TABLE
SELECT setup_group, instance_group, feasible_rate,
    wilson(feasible_rate, trials, -1) AS feasible_rate_low, wilson(feasible_rate, trials, 1) AS feasible_rate_high,
    optimal_rate,
    wilson(optimal_rate, trials, -1) AS optimal_rate_low, wilson(optimal_rate, trials, 1) AS optimal_rate_high,
    mean_gap, clamped(mean_gap - gap_margin, largest_gap) AS mean_gap_low,
    clamped(mean_gap + gap_margin, largest_gap) AS mean_gap_high,
    share(gaps, measured - optimal) AS mean_gap_of_misses,
    score, clamped(score - score_margin, 1) AS score_low, clamped(score + score_margin, 1) AS score_high,
    share(absolute_gaps, feasible) AS mean_absolute_gap
FROM (
    SELECT *,
        margin(mean_gap, measured_instances, measured, gaps_squared, measured_x_gaps, measured_squared) AS gap_margin,
        -- An instance's scores add up to feasible - losses.
        margin(score, instances, answers, feasible_squared - 2 * feasible_x_losses + losses_squared,
            answers_x_feasible - answers_x_losses, answers_squared) AS score_margin
    FROM (
        -- Trials are Kish's effective sample size, with the jobs on one instance taken to agree entirely.
        SELECT *, answers::DOUBLE * answers / answers_squared AS trials, feasible / answers AS feasible_rate,
            optimal / answers AS optimal_rate, share(gaps, measured) AS mean_gap, (feasible - losses) / answers AS score
        FROM query_table(sums)
    )
);

-- A group of setups or of instances is identified by the number of its first member. Its names are joined in last, so
-- the large joins carry only numbers. only_items and only_id, unless null, leave out the other instances.
CREATE TEMP MACRO cells(by_size, by_multiplier, only_items, only_id) AS TABLE
WITH setup_groups AS (
    SELECT *, min(setup) OVER (PARTITION BY solver, settings, encoding, rule, multiplier, groups) AS setup_group
    FROM (
        SELECT setup, solver, settings, encoding, rule, exact,
            CASE WHEN by_multiplier THEN multiplier END AS multiplier,
            CASE WHEN by_multiplier THEN assignment_multiplier END AS assignment_multiplier,
            CASE WHEN by_multiplier THEN group_multipliers END AS group_multipliers,
            CASE WHEN by_multiplier THEN [(e.key, e.value::DOUBLE, e.value) FOR e IN map_entries(groups)] END AS groups
        FROM own('setups')
    )
), instance_groups AS (
    SELECT *, min(instance) OVER (PARTITION BY variant, items, constraints, instance_id) AS instance_group
    FROM instance_sizes(by_size)
    WHERE (only_items IS NULL OR items = only_items) AND (only_id IS NULL OR instance_id = only_id)
), grouped AS NOT MATERIALIZED (
    FROM scored() JOIN setup_groups USING (setup) JOIN instance_groups USING (instance)
), planned AS (
    SELECT setup_group, instance_group, count(*) AS jobs, min(position) AS first_job
    FROM own('jobs') JOIN setup_groups USING (setup) JOIN instance_groups USING (instance)
    GROUP BY ALL
), stopped AS (
    SELECT setup_group, instance_group, count(*) FILTER (status = 'skipped') AS skipped,
        count(*) FILTER (status = 'failed') AS failed, count(*) FILTER (status = 'time-limit') AS time_limited
    FROM own('results') JOIN setup_groups USING (setup) JOIN instance_groups USING (instance)
    WHERE status <> 'ok'
    GROUP BY ALL
), ran AS (
    SELECT setup_group, instance_group, count(*) AS ran,
        bool_and(optimum_proven) FILTER (NOT infeasible) AS optimum_proven,
        count_if(optimal) AS optimal, count_if(best_value = top_value) AS best_optimal,
        count_if(too_weak IS TRUE) AS too_weak, count_if(missed IS TRUE) AS missed,
        exact_mean(p_feasible, 1e12) AS mean_p_feasible,
        exact_mean(p_optimal, 1e12) AS mean_p_optimal, exact_mean(variables, 1) AS mean_variables,
        exact_mean(seconds, 1e9) AS mean_seconds, exact_mean(cpu_seconds, 1e9) AS mean_cpu_seconds,
        quantile_cont(cpu_seconds, [0, 0.25, 0.5, 0.75, 1]) AS cpu,
        -- A job that never saw the optimum takes for ever; leaving it out would flatter the solver.
        quantile_disc(CASE WHEN samples IS NOT NULL THEN coalesce(cpu_seconds * runs99, 'infinity') END, 0.5) AS tts
    FROM grouped
    WHERE status IN ('ok', 'time-limit')
    GROUP BY ALL
), per_instance AS (
    -- Without repeats, a cell by multiplier has one job on each instance, so there is nothing to group. At a million
    -- jobs that saves two fifths of the time. The best_ columns are those of the best feasible sample.
    SELECT setup_group, instance_group, 1 AS answers,
        (value IS NOT NULL)::BIGINT AS feasible, picos(loss_to(top_value, value)) AS losses,
        wide_product(top_value - value, unit_picos) AS absolute_gaps,
        (best_value IS NOT NULL)::BIGINT AS best_feasible, picos(loss_to(top_value, best_value)) AS best_losses,
        wide_product(top_value - best_value, unit_picos) AS best_absolute_gaps
    FROM grouped
    WHERE samples IS NOT NULL AND by_multiplier AND NOT getvariable('repeats')
    UNION ALL
    SELECT setup_group, instance_group, count(*),
        count(value), sum(picos(loss_to(top_value, value)))::BIGINT, sum(top_value - value) * unit_picos,
        count(best_value), sum(picos(loss_to(top_value, best_value)))::BIGINT, sum(top_value - best_value) * unit_picos
    FROM grouped
    WHERE samples IS NOT NULL AND (NOT by_multiplier OR getvariable('repeats'))
    GROUP BY setup_group, instance_group, instance, unit_picos
), moments AS (
    SELECT setup_group, instance_group, count(*) AS instances, sum(answers)::BIGINT AS answers,
        sum(answers * answers)::DOUBLE AS answers_squared,
        readout_sums(answers, feasible, losses, absolute_gaps) AS lowest_sums,
        readout_sums(answers, best_feasible, best_losses, best_absolute_gaps) AS best_sums
    FROM per_instance
    GROUP BY ALL
), program_moments AS (
    SELECT setup_group, instance_group, gap_sums(measured, gaps) AS lowest_gap_sums,
        gap_sums(best_measured, best_gaps) AS best_gap_sums
    FROM (
        SELECT setup_group, instance_group, count(gap) AS measured, sum(wide_picos(gap)) AS gaps,
            count(best_feasible_gap) AS best_measured, sum(wide_picos(best_feasible_gap)) AS best_gaps
        FROM grouped
        WHERE samples IS NOT NULL AND is_program(variant)
        GROUP BY setup_group, instance_group, instance
    )
    GROUP BY ALL
), sizes AS (
    SELECT instance_group, variant, items, constraints, name, instance_id, count(*) AS members
    FROM instance_groups
    GROUP BY ALL
), group_bounds AS (
    -- A knapsack lacks a bound only where it has no revenue, and then leaves the others' bound as it is.
    SELECT instance_group, rule, max(bound) AS bound
    FROM own('bounds') JOIN instance_groups USING (instance) JOIN sizes USING (instance_group, variant)
    GROUP BY instance_group, rule, variant, members
    HAVING count(*) = members OR NOT is_program(variant)
), cell_sums AS (
    SELECT *, CASE WHEN NOT is_program(variant) THEN 1 END AS largest_gap
    FROM moments JOIN ran USING (setup_group, instance_group) JOIN sizes USING (instance_group)
        LEFT JOIN program_moments USING (setup_group, instance_group)
), lowest_readout AS (
    SELECT setup_group, instance_group, instances, answers, answers_squared, largest_gap, unnest(lowest_sums),
        unnest(coalesce(lowest_gap_sums, losses_as_gaps(lowest_sums))), coalesce(optimal, 0) AS optimal
    FROM cell_sums
), best_readout AS (
    SELECT setup_group, instance_group, instances, answers, answers_squared, largest_gap, unnest(best_sums),
        unnest(coalesce(best_gap_sums, losses_as_gaps(best_sums))), coalesce(best_optimal, 0) AS optimal
    FROM cell_sums
)
SELECT solver, settings, encoding, s.rule, variant, items, constraints, multiplier, assignment_multiplier,
    -- The theorem needs every group's penalty at the bound.
    CASE WHEN exact AND coalesce(list_min([g[2] FOR g IN groups]) >= bound, true) THEN bound END AS bound,
    jobs, coalesce(answers, 0) AS answered, coalesce(instances, 0) AS instances,
    coalesce(time_limited, 0) AS time_limited, coalesce(skipped, 0) AS skipped, coalesce(failed, 0) AS failed,
    jobs - coalesce(ran, 0) - coalesce(skipped, 0) - coalesce(failed, 0) AS unfinished,
    CASE WHEN answers > 0 THEN optimum_proven END AS optimum_proven,
    lowest.* EXCLUDE (setup_group, instance_group, mean_absolute_gap),
    CASE WHEN exact THEN too_weak / answers END AS too_weak_rate,
    CASE WHEN exact THEN missed / answers END AS missed_rate,
    best.feasible_rate AS best_feasible_rate, best.feasible_rate_low AS best_feasible_rate_low,
    best.feasible_rate_high AS best_feasible_rate_high, best.optimal_rate AS best_feasible_optimal_rate,
    best.optimal_rate_low AS best_feasible_optimal_rate_low, best.optimal_rate_high AS best_feasible_optimal_rate_high,
    best.mean_gap AS best_feasible_mean_gap, best.mean_gap_low AS best_feasible_mean_gap_low,
    best.mean_gap_high AS best_feasible_mean_gap_high, best.mean_gap_of_misses AS best_feasible_mean_gap_of_misses,
    best.score AS best_feasible_score, best.score_low AS best_feasible_score_low,
    best.score_high AS best_feasible_score_high,
    mean_p_feasible, mean_p_optimal, mean_variables, mean_seconds, mean_cpu_seconds, cpu[1] AS cpu_seconds_min,
    cpu[2] AS cpu_seconds_q1, cpu[3] AS cpu_seconds_median, cpu[4] AS cpu_seconds_q3, cpu[5] AS cpu_seconds_max,
    nullif(tts, 'infinity') AS tts99_cpu_seconds_median,
    group_multipliers, lowest.mean_absolute_gap, best.mean_absolute_gap AS best_feasible_mean_absolute_gap,
    name AS instance, instance_id
FROM planned
    LEFT JOIN stopped USING (setup_group, instance_group)
    LEFT JOIN ran USING (setup_group, instance_group)
    LEFT JOIN moments USING (setup_group, instance_group)
    LEFT JOIN readout('lowest_readout') lowest USING (setup_group, instance_group)
    LEFT JOIN readout('best_readout') best USING (setup_group, instance_group)
    JOIN (FROM setup_groups WHERE setup = setup_group) s USING (setup_group)
    JOIN sizes USING (instance_group)
    LEFT JOIN group_bounds USING (instance_group, rule)
ORDER BY min(first_job) OVER (PARTITION BY solver, settings, encoding, s.rule), variant, items, constraints, name,
    instance_id, multiplier::DOUBLE, multiplier, groups;
