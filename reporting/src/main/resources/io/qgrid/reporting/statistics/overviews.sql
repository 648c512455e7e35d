-- An experiment's instances, what it varies, and what went wrong. Builds on jobs.sql.

CREATE TEMP MACRO detail_number(value) AS try_cast(value[2:] AS DOUBLE);

CREATE TEMP MACRO instance_rows() AS TABLE
WITH critical AS (
    SELECT instance, arg_min(details, position) AS details
    FROM own('results')
    WHERE setup IN (SELECT setup FROM own('setups') WHERE solver = 'critical-penalty')
        AND status IN ('ok', 'time-limit')
    GROUP BY instance
), first_jobs AS (
    SELECT instance, min(position) AS first_job FROM own('jobs') GROUP BY instance
)
SELECT id AS instance_id, name AS instance, variant, items, constraints, unscaled(top_revenue, unit) AS optimum,
    coalesce(optimum_proven, false) AS optimum_proven, stated_optimum,
    -- An unproven optimum may still fall short of a true claim.
    coalesce(stated_optimum <> optimum AND (optimum_proven OR stated_optimum::DOUBLE < optimum::DOUBLE), false)
        AS stated_optimum_differs,
    detail_number(details['critical_penalty']) AS critical_penalty,
    detail_number(details['critical_penalty_upper']) AS critical_penalty_upper,
    detail_number(details['critical_multiplier']) AS critical_multiplier
FROM own('instances') i LEFT JOIN optima() USING (instance) LEFT JOIN critical USING (instance)
    LEFT JOIN first_jobs USING (instance)
ORDER BY first_job, id;

-- The spread of critical multipliers. Bar i of the histogram counts those above (i - 1) / 20 and up to i / 20; the
-- first takes 0 too. A search that ran out of time gives a lower bound, and counts as unproven.
CREATE TEMP MACRO critical_rows(by_size) AS TABLE
SELECT * EXCLUDE (bars, quartiles), quartiles[1] AS "min", quartiles[2] AS q1, quartiles[3] AS median,
    quartiles[4] AS q3, quartiles[5] AS "max", [coalesce(bars[bar], 0)::BIGINT FOR bar IN range(1, 21)] AS histogram
FROM (
    SELECT variant, CASE WHEN by_size THEN items END AS items, CASE WHEN by_size THEN constraints END AS constraints,
        count(*) AS instances, count(*) FILTER (critical_penalty_upper > critical_penalty) AS unproven,
        avg(critical_multiplier ORDER BY critical_multiplier) AS mean,
        quantile_cont(critical_multiplier, [0, 0.25, 0.5, 0.75, 1]) AS quartiles,
        histogram(greatest(1, ceil(20 * critical_multiplier - 1e-9))::BIGINT) AS bars
    FROM instance_rows()
    WHERE critical_multiplier BETWEEN 0 AND 1
    GROUP BY ALL
)
ORDER BY variant, items, constraints;

-- What there is to filter by.
CREATE TEMP MACRO series_rows() AS TABLE
SELECT solver, settings, encoding, rule FROM own('setups') GROUP BY ALL ORDER BY min(setup);

CREATE TEMP MACRO size_rows() AS TABLE
SELECT DISTINCT variant, items, constraints FROM own('instances') ORDER BY ALL;

CREATE TEMP MACRO second_multiplier_rows() AS TABLE
SELECT assignment_multiplier FROM own('setups') WHERE assignment_multiplier IS NOT NULL
GROUP BY assignment_multiplier ORDER BY assignment_multiplier::DOUBLE;

-- Why jobs failed or were skipped, the commonest reason first.
CREATE TEMP MACRO problem_rows() AS TABLE
SELECT solver, status, message, count(*) AS jobs
FROM own('results') JOIN own('setups') USING (setup)
WHERE status IN ('failed', 'skipped')
GROUP BY solver, status, message
ORDER BY status, jobs DESC, min(position);
