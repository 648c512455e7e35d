-- For each series, variant, size and readout in a table of cells by multiplier: the multipliers of the highest score,
-- and the range that holds all those which the jobs cannot tell from them. Builds on comparisons.sql.
CREATE TEMP MACRO best_multiplier_rows(cell_table, by_size) AS TABLE
WITH sizes AS MATERIALIZED (
    SELECT *, min(instance) OVER (PARTITION BY variant, items, constraints, instance_id) AS instance_group
    FROM instance_sizes(by_size)
), points AS MATERIALIZED (
    SELECT *, min(place) OVER sweep AS sweep, count(*) OVER sweep AS rivals, max(instances) OVER sweep AS sweep_instances
    FROM (
        SELECT c.*, setup, groups, exact, instance_group, CASE WHEN is_program(c.variant) THEN map_keys(groups) END AS group_names
        FROM (SELECT *, row_number() OVER () AS place FROM query_table(cell_table)) c
            JOIN own('setups') s ON c.solver = s.solver AND c.settings = s.settings AND c.encoding = s.encoding
                AND c.rule = s.rule AND c.multiplier = s.multiplier
                AND c.assignment_multiplier IS NOT DISTINCT FROM s.assignment_multiplier
                AND c.group_multipliers IS NOT DISTINCT FROM s.group_multipliers
            JOIN (FROM sizes WHERE instance = instance_group) i ON c.variant = i.variant
                AND c.items IS NOT DISTINCT FROM i.items AND c.constraints IS NOT DISTINCT FROM i.constraints
                AND c.instance_id IS NOT DISTINCT FROM i.instance_id
        WHERE answered > 0
    )
    -- Cells that name different groups are of different programs, so their scores do not compete.
    WINDOW sweep AS (PARTITION BY solver, settings, encoding, rule, instance_group, group_names)
), sweeps AS MATERIALIZED (
    -- A range holds all the truly best multipliers unless it loses one at an end, and any rival might have the luck to
    -- beat that one. So each axis makes two comparisons for each rival.
    SELECT sweep, least(2 * (1 + cardinality(groups))::BIGINT, rivals) * (rivals - 1) AS comparisons,
        least_pairs(comparisons) AS pairs_needed,
        -- Too few instances say nothing of others like them. Each repeat on an instance is then a pair.
        sweep_instances >= pairs_needed AS by_instance,
        -- A ground state involves no luck. Under an exact encoding no instance does worse for a higher penalty either.
        solver = 'qubo-exact' AND (exact OR NOT by_instance) AS is_certain
    FROM points
    WHERE place = sweep
), job_merits AS NOT MATERIALIZED (
    SELECT sweep, place, instance, CASE WHEN by_instance THEN 0 ELSE repeat END AS repeat,
        merit(program, top_value, value) AS lowest, merit(program, top_value, best_value) AS best
    FROM scored() JOIN (SELECT instance, instance_group FROM sizes) USING (instance)
        JOIN (
            SELECT sweep, place, setup, instance_group, by_instance, is_program(variant) AS program
            FROM points JOIN sweeps USING (sweep)
        ) USING (setup, instance_group)
    WHERE samples IS NOT NULL
), merits AS MATERIALIZED (
    -- A row for each half of a pair. Without repeats there is nothing to average, which saves half of the time.
    FROM job_merits WHERE NOT getvariable('repeats')
    UNION ALL
    SELECT sweep, place, instance, repeat, avg(lowest)::BIGINT, avg(best)::BIGINT
    FROM job_merits
    WHERE getvariable('repeats')
    GROUP BY ALL
), readouts AS (
    SELECT unnest([false, true]) AS best_feasible
), peaks AS MATERIALIZED (
    SELECT sweep, best_feasible, place, pairs, CASE WHEN best_feasible THEN best ELSE lowest END AS mean, mean > 0 AS found
    FROM (SELECT sweep, place, count(*) AS pairs, avg(lowest) AS lowest, avg(best) AS best FROM merits GROUP BY ALL), readouts
    QUALIFY row_number() OVER (PARTITION BY sweep, best_feasible ORDER BY mean DESC, place) = 1
), peak_merits AS (
    SELECT sweep, instance, repeat, any_value(lowest) FILTER (NOT best_feasible) AS peak_lowest,
        any_value(best) FILTER (best_feasible) AS peak_best
    FROM merits JOIN peaks USING (sweep, place)
    GROUP BY ALL
), shortfalls AS (
    SELECT sweep, place, best_feasible, unnest(CASE WHEN best_feasible THEN best ELSE lowest END)
    FROM (
        SELECT sweep, place, paired_sums(peak_lowest - lowest) AS lowest, paired_sums(peak_best - best) AS best
        FROM merits JOIN peak_merits USING (sweep, instance, repeat)
        GROUP BY ALL
    ), readouts
), axis_values AS (
    -- The common multiplier is the axis without a name.
    SELECT sweep, best_feasible, axis.key AS name, {'size': axis.value::DOUBLE, 'text': axis.value} AS value, is_worse
    FROM (
        SELECT sweep, best_feasible, unnest(list_prepend({'key': '', 'value': multiplier}, map_entries(groups))) AS axis,
            coalesce(CASE WHEN is_certain THEN total > 0 ELSE stands_out(n, total, squares, comparisons) END, false) AS is_worse
        FROM points JOIN sweeps USING (sweep) JOIN (SELECT sweep, best_feasible FROM peaks) USING (sweep)
            LEFT JOIN shortfalls USING (sweep, best_feasible, place)
    )
), axes AS (
    SELECT sweep, best_feasible, name, (min(value) FILTER (NOT is_worse)).text AS multiplier_from,
        (max(value) FILTER (NOT is_worse)).text AS multiplier_to, min(value).text AS swept_from, max(value).text AS swept_to,
        swept_from <> swept_to AND (multiplier_to = swept_to OR (multiplier_from = swept_from AND swept_from <> '0')) AS at_edge
    FROM axis_values
    GROUP BY sweep, best_feasible, name
), ranges AS (
    SELECT sweep, best_feasible, bool_or(at_edge) AS at_edge,
        coalesce(list({
            'group': name, 'multiplier_from': multiplier_from, 'multiplier_to': multiplier_to,
            'swept_from': swept_from, 'swept_to': swept_to
        } ORDER BY name) FILTER (name <> ''), []) AS group_ranges
    FROM axes
    GROUP BY ALL
)
SELECT solver, settings, encoding, rule, variant, items, constraints,
    CASE WHEN best_feasible THEN 'best-feasible' ELSE 'lowest-energy' END AS readout,
    CASE WHEN found THEN multiplier_from END AS multiplier_from, CASE WHEN found THEN multiplier_to END AS multiplier_to,
    CASE WHEN found THEN multiplier END AS multiplier, assignment_multiplier, swept_from, swept_to, bound,
    CASE WHEN best_feasible THEN best_feasible_score ELSE score END AS score,
    CASE WHEN best_feasible THEN best_feasible_rate ELSE feasible_rate END AS feasible_rate,
    CASE WHEN best_feasible THEN best_feasible_optimal_rate ELSE optimal_rate END AS optimal_rate,
    CASE WHEN best_feasible THEN best_feasible_mean_gap ELSE mean_gap END AS mean_gap,
    optimum_proven, group_multipliers, instance, instance_id,
    CASE WHEN best_feasible THEN best_feasible_mean_absolute_gap ELSE mean_absolute_gap END AS mean_absolute_gap,
    CASE WHEN found THEN group_ranges ELSE [] END AS group_ranges,
    CASE WHEN by_instance THEN 'instances' ELSE 'repeats' END AS paired_on, pairs, pairs_needed,
    found AND pairs < pairs_needed AND NOT is_certain AS too_little_data,
    found AND ranges.at_edge AND NOT too_little_data AS at_edge
FROM peaks JOIN points USING (sweep, place) JOIN sweeps USING (sweep) JOIN ranges USING (sweep, best_feasible)
    JOIN (FROM axes WHERE name = '') USING (sweep, best_feasible)
ORDER BY variant, sweep, best_feasible;
