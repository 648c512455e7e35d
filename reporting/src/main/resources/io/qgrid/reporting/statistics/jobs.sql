-- What is known of each job. The variables "experiment" and "unfinished" (the status of a job without a result)
-- belong to the session.

-- A table's rows that belong to the session's experiment.
CREATE TEMP MACRO own(name) AS TABLE FROM query_table(name) WHERE experiment = getvariable('experiment');

-- Whether instances of this variant are users' own models, whose size says little about them.
CREATE TEMP MACRO is_program(variant) AS variant = 'program';

-- What sets each instance apart in a table by size, or in one over all sizes. A program goes by its name and id.
CREATE TEMP MACRO instance_sizes(by_size) AS TABLE
SELECT instance, variant, CASE WHEN by_size THEN items END AS items,
    CASE WHEN by_size THEN constraints END AS constraints,
    CASE WHEN by_size AND is_program(variant) THEN name END AS name,
    CASE WHEN by_size AND is_program(variant) THEN id END AS instance_id,
    (unit * 1000000000000)::BIGINT AS unit_picos
FROM own('instances');

-- A difference of values in the user's units, as exact decimal text.
CREATE TEMP MACRO unscaled(amount, unit) AS
    rtrim(rtrim((amount::DECIMAL(20, 0) * unit)::VARCHAR, '0'), '.');

CREATE TEMP MACRO sign_of(sense) AS CASE sense WHEN 'max' THEN 1 ELSE -1 END;
CREATE TEMP MACRO in_user_terms(value, sense, unit) AS unscaled(sign_of(sense) * value, unit);

-- |optimum - objective| / |optimum|. At an optimum of 0, only an optimal answer has a gap.
CREATE TEMP MACRO gap_to(optimum, value) AS
    CASE WHEN value = optimum THEN 0 ELSE (optimum - value) / nullif(abs(optimum), 0) END;

-- What a feasible answer's score lacks of 1: |optimum - objective| / max(|optimum|, |objective|), or 1 where their signs
-- differ. This is Berthold's primal gap. For a knapsack it equals the gap.
CREATE TEMP MACRO loss_to(optimum, value) AS
    CASE WHEN value = optimum THEN 0
        WHEN value >= 0 THEN (optimum - value) / optimum
        WHEN optimum < 0 THEN (value - optimum) / value
        WHEN value < 0 THEN 1
    END;

-- Samples needed to see the optimum with probability 0.99: max(1, ln 0.01 / ln(1 - p)).
CREATE TEMP MACRO samples99(p) AS
    CASE WHEN p >= 0.99 THEN 1 WHEN p > 0 THEN ln(0.01) / ln(1 - p) END;

-- The reference is the best value that any job found. It is proven when ip finished with that value.
-- Like a proof of optimality, a proof of infeasibility counts only while no job contradicts it.
CREATE TEMP MACRO optima() AS TABLE
SELECT instance, max(best_value) AS top_value,
    coalesce(max(proven_value) = max(best_value), false) AS optimum_proven,
    bool_or(proves_infeasible) AND max(best_value) IS NULL AS infeasible
FROM own('results')
GROUP BY instance;

-- Each result beside its instance's optimum.
CREATE TEMP MACRO scored() AS TABLE
SELECT *,
    CASE WHEN samples IS NOT NULL THEN value IS NOT NULL END AS feasible,
    CASE WHEN samples IS NOT NULL THEN coalesce(value = top_value, false) END AS optimal,
    gap_to(top_value, value) AS gap,
    gap_to(top_value, best_value) AS best_feasible_gap,
    feasible_samples / samples AS p_feasible,
    CASE WHEN best_value = top_value THEN top_samples ELSE 0 END / samples AS p_optimal,
    -- How many such jobs it takes to see the optimum with probability 0.99.
    samples99(p_optimal) / samples AS runs99,
    -- An infeasible state at or below the optimum's energy. Both are null while no feasible value is known.
    value IS NULL AND depth >= top_value AS too_weak,
    NOT (optimal OR too_weak) AS missed
FROM own('results') JOIN optima() USING (instance);

-- A row for every planned job.
CREATE TEMP MACRO job_rows() AS TABLE
WITH every_job AS NOT MATERIALIZED (
    FROM scored()
    UNION ALL BY NAME
    SELECT *, getvariable('unfinished')::VARCHAR AS status
    FROM own('jobs') ANTI JOIN own('results') USING (position) LEFT JOIN optima() USING (instance)
)
SELECT job_id, i.name AS instance, variant, items, constraints, encoding, rule, multiplier, "lambda", solver, settings,
    repeat, seed, status, message, variables, energy, in_user_terms(value, sense, unit) AS objective,
    in_user_terms(top_value, sense, unit) AS optimum,
    CASE WHEN top_value IS NOT NULL THEN optimum_proven END AS optimum_proven,
    feasible, optimal, gap, in_user_terms(best_value, sense, unit) AS best_feasible_objective, best_feasible_gap,
    p_feasible, p_optimal, seconds * runs99 AS tts99, seconds, cpu_seconds, selection, chosen,
    assignment_multiplier, assignment_lambda,
    CASE WHEN optimal THEN 'optimal' WHEN exact AND too_weak THEN 'too-weak' WHEN exact AND missed THEN 'missed' END
        AS verdict,
    sense, unscaled(top_value - value, unit) AS absolute_gap, lambdas,
    unscaled(top_value - best_value, unit) AS best_feasible_absolute_gap, group_multipliers,
    -- Files leave out the columns from here on.
    position, i.id AS instance_id, best_feasible_selection, details
FROM every_job j JOIN own('instances') i ON i.instance = j.instance JOIN own('setups') USING (setup);

-- The solvers' own columns with the types seen in each; of very many, those that most jobs have.
CREATE TEMP MACRO detail_columns() AS TABLE
FROM (
    SELECT entry.key AS name, list_sort(list(DISTINCT entry.value[1])).array_to_string('') AS types
    FROM (SELECT unnest(map_entries(details)) AS entry FROM own('results'))
    GROUP BY name
    ORDER BY count(*) DESC, name
    LIMIT 200
)
ORDER BY name;
