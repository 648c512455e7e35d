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
SELECT id AS instance_id, name AS instance, variant, items, constraints,
    in_user_terms(top_value, sense, unit) AS optimum, coalesce(optimum_proven, false) AS optimum_proven, stated_optimum,
    -- An unproven optimum may still fall short of a true claim.
    coalesce(stated_optimum <> optimum
        AND (optimum_proven OR sign_of(sense) * (optimum::DOUBLE - stated_optimum::DOUBLE) > 0),
        stated_optimum IS NOT NULL AND infeasible, false) AS stated_optimum_differs,
    detail_number(details['critical_penalty']) AS critical_penalty,
    detail_number(details['critical_penalty_upper']) AS critical_penalty_upper,
    detail_number(details['critical_multiplier']) AS critical_multiplier, sense,
    coalesce(infeasible, false) AS infeasible
FROM own('instances') i LEFT JOIN optima() USING (instance) LEFT JOIN critical USING (instance)
    LEFT JOIN first_jobs USING (instance)
ORDER BY first_job, id;

-- The spread of critical multipliers. The histogram's top is the largest of them, rounded up to a whole number of at
-- least 1. Bar i counts those above (i - 1) / 20 of the top and up to i / 20 of it; the first takes 0 too. A search that
-- ran out of time gives a lower bound, and counts as unproven.
CREATE TEMP MACRO critical_rows(by_size) AS TABLE
WITH multipliers AS (
    SELECT s.variant, s.items, s.constraints, s.name AS instance, s.instance_id, critical_multiplier,
        critical_penalty_upper > critical_penalty AS unproven,
        greatest(1, ceil(max(critical_multiplier) OVER (PARTITION BY s.variant, s.items, s.constraints, s.instance_id)))
            AS histogram_top
    FROM instance_sizes(by_size) s JOIN own('instances') i USING (instance)
        JOIN instance_rows() r ON r.instance_id = i.id
    WHERE critical_multiplier >= 0 AND isfinite(critical_multiplier)
), spreads AS (
    SELECT variant, items, constraints, instance, instance_id, histogram_top, count(*) AS instances,
        count(*) FILTER (unproven) AS unproven, avg(critical_multiplier ORDER BY critical_multiplier) AS mean,
        quantile_cont(critical_multiplier, [0, 0.25, 0.5, 0.75, 1]) AS quartiles,
        histogram(greatest(1, ceil(20 * (critical_multiplier / histogram_top) - 1e-9))::BIGINT) AS bars
    FROM multipliers
    GROUP BY ALL
)
SELECT variant, items, constraints, instances, unproven, mean, quartiles[1] AS "min", quartiles[2] AS q1,
    quartiles[3] AS median, quartiles[4] AS q3, quartiles[5] AS "max",
    [coalesce(bars[bar], 0)::BIGINT FOR bar IN range(1, 21)] AS histogram, histogram_top, instance, instance_id
FROM spreads
ORDER BY variant, items, constraints, instance, instance_id;

-- What there is to filter by.
CREATE TEMP MACRO series_rows() AS TABLE
SELECT solver, settings, encoding, rule FROM own('setups') GROUP BY ALL ORDER BY min(setup);

CREATE TEMP MACRO size_rows() AS TABLE
SELECT DISTINCT variant, items, constraints, name AS instance, instance_id FROM instance_sizes(true) ORDER BY ALL;

-- The values of each group's own multiplier, ascending, and at most `most` for a group.
CREATE TEMP MACRO group_multiplier_rows(most) AS TABLE
FROM (
    SELECT DISTINCT entry.key AS name, entry.value AS multiplier
    FROM (SELECT unnest(map_entries(groups)) AS entry FROM own('setups'))
)
QUALIFY row_number() OVER (PARTITION BY name ORDER BY multiplier::DOUBLE, multiplier) <= most
ORDER BY name, multiplier::DOUBLE, multiplier;

-- Why jobs failed or were skipped, the commonest reason first.
CREATE TEMP MACRO problem_rows() AS TABLE
SELECT solver, status, message, count(*) AS jobs
FROM own('results') JOIN own('setups') USING (setup)
WHERE status IN ('failed', 'skipped')
GROUP BY solver, status, message
ORDER BY status, jobs DESC, min(position);
