-- Statistics of groups of jobs. A series is a solver with its settings, encoding and rule. A cell is a series on one
-- variant, and perhaps at one size or multiplier. Builds on jobs.sql and intervals.sql.

-- Sums are taken in whole numbers, so that they do not depend on the order of the rows or on threads.
CREATE TEMP MACRO picos(fraction) AS coalesce((fraction * 1e12)::BIGINT, 0);
CREATE TEMP MACRO wide_product(a, b) AS a::HUGEINT * b;
CREATE TEMP MACRO exact_mean(x, steps) AS sum((x * steps)::BIGINT) / nullif(count(x), 0) / steps;
CREATE TEMP MACRO share(part, whole) AS part / nullif(whole, 0);

-- One readout's statistics, from a row of sums per cell. On each instance n jobs answered, f of them feasibly, with
-- gaps that add up to g; nn, fg and so on are sums of their products over instances, and k counts those with f > 0.
CREATE TEMP MACRO readout(sums) AS TABLE
SELECT setup_group, instance_group, feasible_rate,
    wilson(feasible_rate, trials, -1) AS feasible_rate_low, wilson(feasible_rate, trials, 1) AS feasible_rate_high,
    optimal_rate,
    wilson(optimal_rate, trials, -1) AS optimal_rate_low, wilson(optimal_rate, trials, 1) AS optimal_rate_high,
    mean_gap, clamped(mean_gap - gap_margin) AS mean_gap_low, clamped(mean_gap + gap_margin) AS mean_gap_high,
    share(g, f - hits) AS mean_gap_of_misses,
    score, clamped(score - score_margin) AS score_low, clamped(score + score_margin) AS score_high
FROM (
    SELECT *, margin(mean_gap, k, f, gg, fg, ff) AS gap_margin,
        margin(score, instances, n, ff - 2 * fg + gg, nf - ng, nn) AS score_margin
    FROM (
        -- Trials are Kish's effective count, with the jobs on one instance taken to agree entirely.
        SELECT *, n::DOUBLE * n / nn AS trials, f / n AS feasible_rate, hits / n AS optimal_rate,
            share(g, f) AS mean_gap, (f - g) / n AS score
        FROM query_table(sums)
    )
);

-- A group of setups or of instances goes by the number of its first member. Only a cell's final row looks up what the
-- group stands for, so the large joins carry two integers. only_items, unless null, leaves out the other sizes.
CREATE TEMP MACRO cells(by_size, by_multiplier, only_items) AS TABLE
WITH setup_groups AS (
    SELECT *, min(setup) OVER (PARTITION BY solver, settings, encoding, rule, multiplier, assignment_multiplier)
        AS setup_group
    FROM (
        SELECT setup, solver, settings, encoding, rule, exact,
            CASE WHEN by_multiplier THEN multiplier END AS multiplier,
            CASE WHEN by_multiplier THEN assignment_multiplier END AS assignment_multiplier
        FROM own('setups')
    )
), instance_groups AS (
    SELECT *, min(instance) OVER (PARTITION BY variant, items, constraints) AS instance_group
    FROM (
        SELECT instance, variant, CASE WHEN by_size THEN items END AS items,
            CASE WHEN by_size THEN constraints END AS constraints
        FROM own('instances') i
        WHERE only_items IS NULL OR i.items = only_items
    )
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
    SELECT setup_group, instance_group, count(*) AS ran, bool_and(optimum_proven) AS optimum_proven,
        count_if(optimal) AS optimal, count_if(best_revenue = top_revenue) AS best_optimal,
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
    -- Where no job repeats another, a job is all that its instance has at one multiplier. Not grouping a million of
    -- them saves two fifths of the time.
    SELECT setup_group, instance_group, 1 AS n, (revenue IS NOT NULL)::BIGINT AS f,
        (best_revenue IS NOT NULL)::BIGINT AS b, picos(gap) AS g, picos(best_feasible_gap) AS h
    FROM grouped
    WHERE samples IS NOT NULL AND by_multiplier AND NOT getvariable('repeats')
    UNION ALL
    SELECT setup_group, instance_group, count(*) AS n, count(revenue) AS f, count(best_revenue) AS b,
        sum(picos(gap))::BIGINT AS g, sum(picos(best_feasible_gap))::BIGINT AS h
    FROM grouped
    WHERE samples IS NOT NULL AND (NOT by_multiplier OR getvariable('repeats'))
    GROUP BY setup_group, instance_group, instance
), moments AS (
    -- b and h are to the best feasible sample what f and g are to the lowest.
    SELECT setup_group, instance_group, count(*) AS instances, sum(n)::BIGINT AS n, sum(n * n)::DOUBLE AS nn,
        count_if(f > 0)::BIGINT AS fk, sum(f)::DOUBLE AS f, sum(g) / 1e12 AS g, sum(f * f)::DOUBLE AS ff,
        sum(n * f)::DOUBLE AS nf, sum(wide_product(g, g)) / 1e24 AS gg, sum(wide_product(f, g)) / 1e12 AS fg,
        sum(wide_product(n, g)) / 1e12 AS ng,
        count_if(b > 0)::BIGINT AS bk, sum(b)::DOUBLE AS b, sum(h) / 1e12 AS h, sum(b * b)::DOUBLE AS bb,
        sum(n * b)::DOUBLE AS nb, sum(wide_product(h, h)) / 1e24 AS hh, sum(wide_product(b, h)) / 1e12 AS bh,
        sum(wide_product(n, h)) / 1e12 AS nh
    FROM per_instance
    GROUP BY ALL
), group_bounds AS (
    SELECT instance_group, rule, max(bound) AS bound
    FROM own('bounds') JOIN instance_groups USING (instance)
    GROUP BY ALL
), lowest_sums AS (
    SELECT moments.*, coalesce(optimal, 0) AS hits, fk AS k FROM moments JOIN ran USING (setup_group, instance_group)
), best_sums AS (
    SELECT setup_group, instance_group, instances, n, nn, coalesce(best_optimal, 0) AS hits, bk AS k, b AS f, h AS g,
        bb AS ff, nb AS nf, hh AS gg, bh AS fg, nh AS ng
    FROM moments JOIN ran USING (setup_group, instance_group)
)
SELECT solver, settings, encoding, s.rule, variant, items, constraints, multiplier, assignment_multiplier,
    -- The theorem needs both penalties at the bound.
    CASE WHEN exact AND coalesce(assignment_multiplier::DOUBLE >= bound, true) THEN bound END AS bound,
    jobs, coalesce(n, 0) AS answered, coalesce(instances, 0) AS instances,
    coalesce(time_limited, 0) AS time_limited, coalesce(skipped, 0) AS skipped, coalesce(failed, 0) AS failed,
    jobs - coalesce(ran, 0) - coalesce(skipped, 0) - coalesce(failed, 0) AS unfinished,
    CASE WHEN n > 0 THEN optimum_proven END AS optimum_proven,
    lowest.* EXCLUDE (setup_group, instance_group),
    CASE WHEN exact THEN too_weak / n END AS too_weak_rate,
    CASE WHEN exact THEN missed / n END AS missed_rate,
    best.feasible_rate AS best_feasible_rate, best.feasible_rate_low AS best_feasible_rate_low,
    best.feasible_rate_high AS best_feasible_rate_high, best.optimal_rate AS best_feasible_optimal_rate,
    best.optimal_rate_low AS best_feasible_optimal_rate_low, best.optimal_rate_high AS best_feasible_optimal_rate_high,
    best.mean_gap AS best_feasible_mean_gap, best.mean_gap_low AS best_feasible_mean_gap_low,
    best.mean_gap_high AS best_feasible_mean_gap_high, best.mean_gap_of_misses AS best_feasible_mean_gap_of_misses,
    best.score AS best_feasible_score, best.score_low AS best_feasible_score_low,
    best.score_high AS best_feasible_score_high,
    mean_p_feasible, mean_p_optimal, mean_variables, mean_seconds, mean_cpu_seconds, cpu[1] AS cpu_seconds_min,
    cpu[2] AS cpu_seconds_q1, cpu[3] AS cpu_seconds_median, cpu[4] AS cpu_seconds_q3, cpu[5] AS cpu_seconds_max,
    nullif(tts, 'infinity') AS tts99_cpu_seconds_median
FROM planned
    LEFT JOIN stopped USING (setup_group, instance_group)
    LEFT JOIN ran USING (setup_group, instance_group)
    LEFT JOIN moments USING (setup_group, instance_group)
    LEFT JOIN readout('lowest_sums') lowest USING (setup_group, instance_group)
    LEFT JOIN readout('best_sums') best USING (setup_group, instance_group)
    JOIN (FROM setup_groups WHERE setup = setup_group) s USING (setup_group)
    JOIN (FROM instance_groups WHERE instance = instance_group) USING (instance_group)
    LEFT JOIN group_bounds USING (instance_group, rule)
ORDER BY min(first_job) OVER (PARTITION BY solver, settings, encoding, s.rule), variant, items, constraints,
    multiplier::DOUBLE, multiplier, assignment_multiplier::DOUBLE, assignment_multiplier;
