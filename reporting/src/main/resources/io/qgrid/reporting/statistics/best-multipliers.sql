-- For each series, variant, size and readout in a table of cells by multiplier: the multiplier of the highest score,
-- and the unbroken range around it whose scores lie within that score's interval. Among equal peaks the longest range
-- wins, then the least multiplier.
CREATE TEMP MACRO best_multiplier_rows(cell_table) AS TABLE
WITH points AS (
    SELECT *, min(place) OVER sweep AS sweep, arg_min(multiplier, place) OVER sweep AS swept_from,
        arg_max(multiplier, place) OVER sweep AS swept_to
    FROM (SELECT *, row_number() OVER () AS place FROM query_table(cell_table))
    WHERE multiplier IS NOT NULL AND answered > 0
    WINDOW sweep AS (PARTITION BY solver, settings, encoding, rule, variant, items, constraints)
), scores AS (
    SELECT sweep, place, assignment_multiplier, 'lowest-energy' AS readout, score, score_low, feasible_rate,
        optimal_rate, mean_gap
    FROM points
    UNION ALL
    SELECT sweep, place, assignment_multiplier, 'best-feasible', best_feasible_score, best_feasible_score_low,
        best_feasible_rate, best_feasible_optimal_rate, best_feasible_mean_gap
    FROM points
), judged AS (
    SELECT *, score >= first(coalesce(score_low, score)) OVER (PARTITION BY sweep, readout ORDER BY score DESC, place)
        AS near_peak
    FROM scores
), stretches AS (
    SELECT *, count_if(NOT near_peak) OVER (PARTITION BY sweep, readout, assignment_multiplier ORDER BY place) AS stretch
    FROM judged
), ranges AS (
    SELECT *, min(place) OVER stretch AS first_place, max(place) OVER stretch AS last_place,
        count(*) OVER stretch AS multipliers
    FROM stretches
    WHERE near_peak
    WINDOW stretch AS (PARTITION BY sweep, readout, assignment_multiplier, stretch)
), peaks AS (
    FROM ranges QUALIFY row_number() OVER (PARTITION BY sweep, readout ORDER BY score DESC, multipliers DESC, place) = 1
)
SELECT p.solver, p.settings, p.encoding, p.rule, p.variant, p.items, p.constraints, readout,
    CASE WHEN peaks.score > 0 THEN low.multiplier END AS multiplier_from,
    CASE WHEN peaks.score > 0 THEN high.multiplier END AS multiplier_to,
    CASE WHEN peaks.score > 0 THEN p.multiplier END AS multiplier, p.assignment_multiplier,
    p.swept_from, p.swept_to, p.bound, peaks.score, peaks.feasible_rate, peaks.optimal_rate, peaks.mean_gap,
    p.optimum_proven
FROM peaks JOIN points p USING (place) JOIN points low ON low.place = first_place
    JOIN points high ON high.place = last_place
ORDER BY p.variant, peaks.sweep, readout DESC;
