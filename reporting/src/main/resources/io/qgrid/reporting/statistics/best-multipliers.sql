-- For each series, variant, size and readout in a table of cells by multiplier: the multipliers of the highest score,
-- and the unbroken range of the common multiplier around them whose scores lie within that score's interval. Among
-- equal peaks the longest range wins, then the least multipliers.
CREATE TEMP MACRO best_multiplier_rows(cell_table) AS TABLE
WITH named_groups AS (
    SELECT DISTINCT assignment_multiplier, group_multipliers, map_keys(groups) AS group_names FROM own('setups')
), points AS (
    SELECT *, min(place) OVER sweep AS sweep, arg_min(multiplier, place) OVER sweep AS swept_from,
        arg_max(multiplier, place) OVER sweep AS swept_to
    FROM (
        SELECT c.*, CASE WHEN is_program(variant) THEN group_names END AS group_names
        FROM (SELECT *, row_number() OVER () AS place FROM query_table(cell_table)) c
            JOIN named_groups n ON c.assignment_multiplier IS NOT DISTINCT FROM n.assignment_multiplier
                AND c.group_multipliers IS NOT DISTINCT FROM n.group_multipliers
    )
    WHERE multiplier IS NOT NULL AND answered > 0
    -- Cells that name different groups are of different programs, so their scores do not compete.
    WINDOW sweep AS (
        PARTITION BY solver, settings, encoding, rule, variant, items, constraints, instance_id, group_names
    )
), scores AS (
    SELECT sweep, place, variant, assignment_multiplier, group_multipliers, 'lowest-energy' AS readout, score,
        score_low, feasible_rate, optimal_rate, mean_gap, mean_absolute_gap
    FROM points
    UNION ALL
    SELECT sweep, place, variant, assignment_multiplier, group_multipliers, 'best-feasible', best_feasible_score,
        best_feasible_score_low, best_feasible_rate, best_feasible_optimal_rate, best_feasible_mean_gap,
        best_feasible_mean_absolute_gap
    FROM points
), judged AS (
    -- A program's feasible answers can all score 0, as they do where they miss an optimum of 0. The feasible rate then
    -- decides, and after it the absolute gap.
    SELECT *, score > 0 OR (is_program(variant) AND feasible_rate > 0) AS found,
        CASE WHEN is_program(variant) AND max(score) OVER rivals = 0
            THEN rank() OVER (rivals ORDER BY feasible_rate DESC, mean_absolute_gap) = 1
            ELSE score >= first(coalesce(score_low, score)) OVER (rivals ORDER BY score DESC, place)
        END AS near_peak
    FROM scores
    WINDOW rivals AS (PARTITION BY sweep, readout)
), stretches AS (
    SELECT *, count_if(NOT near_peak)
        OVER (PARTITION BY sweep, readout, assignment_multiplier, group_multipliers ORDER BY place) AS stretch
    FROM judged
), ranges AS (
    SELECT *, min(place) OVER stretch AS first_place, max(place) OVER stretch AS last_place,
        count(*) OVER stretch AS multipliers
    FROM stretches
    WHERE near_peak
    WINDOW stretch AS (PARTITION BY sweep, readout, assignment_multiplier, group_multipliers, stretch)
), peaks AS (
    FROM ranges QUALIFY row_number() OVER (PARTITION BY sweep, readout ORDER BY score DESC, multipliers DESC, place) = 1
)
SELECT p.solver, p.settings, p.encoding, p.rule, p.variant, p.items, p.constraints, readout,
    CASE WHEN found THEN low.multiplier END AS multiplier_from,
    CASE WHEN found THEN high.multiplier END AS multiplier_to,
    CASE WHEN found THEN p.multiplier END AS multiplier, p.assignment_multiplier,
    p.swept_from, p.swept_to, p.bound, peaks.score, peaks.feasible_rate, peaks.optimal_rate, peaks.mean_gap,
    p.optimum_proven, p.group_multipliers, p.instance, p.instance_id
FROM peaks JOIN points p USING (place) JOIN points low ON low.place = first_place
    JOIN points high ON high.place = last_place
ORDER BY p.variant, peaks.sweep, readout DESC;
