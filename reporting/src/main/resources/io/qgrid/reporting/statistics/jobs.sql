-- What is known of each job. The variables "experiment" and "unfinished" (the status of a job without a result)
-- belong to the session.

-- A table's rows that belong to the session's experiment.
CREATE TEMP MACRO own(name) AS TABLE FROM query_table(name) WHERE experiment = getvariable('experiment');

-- A scaled revenue as exact decimal text.
CREATE TEMP MACRO unscaled(revenue, unit) AS
    rtrim(rtrim((revenue::DECIMAL(20, 0) * unit)::VARCHAR, '0'), '.');

CREATE TEMP MACRO gap_to(optimum, revenue) AS
    CASE WHEN revenue = optimum THEN 0 ELSE (optimum - revenue) / optimum END;

-- Samples needed to see the optimum with probability 0.99: max(1, ln 0.01 / ln(1 - p)).
CREATE TEMP MACRO samples99(p) AS
    CASE WHEN p >= 0.99 THEN 1 WHEN p > 0 THEN ln(0.01) / ln(1 - p) END;

-- The reference is the best revenue that any job found. It is proven when ip finished with that revenue.
CREATE TEMP MACRO optima() AS TABLE
SELECT instance, max(best_revenue) AS top_revenue,
    coalesce(max(proven_revenue) = max(best_revenue), false) AS optimum_proven
FROM own('results')
GROUP BY instance;

-- Each result beside its instance's optimum.
CREATE TEMP MACRO scored() AS TABLE
SELECT *,
    CASE WHEN samples IS NOT NULL THEN revenue IS NOT NULL END AS feasible,
    CASE WHEN samples IS NOT NULL THEN coalesce(revenue = top_revenue, false) END AS optimal,
    gap_to(top_revenue, revenue) AS gap,
    gap_to(top_revenue, best_revenue) AS best_feasible_gap,
    feasible_samples / samples AS p_feasible,
    CASE WHEN best_revenue = top_revenue THEN top_samples ELSE 0 END / samples AS p_optimal,
    -- How many such jobs it takes to see the optimum with probability 0.99.
    samples99(p_optimal) / samples AS runs99,
    -- An infeasible state at or below the optimum's energy. Both are null while no feasible revenue is known.
    revenue IS NULL AND depth >= top_revenue AS too_weak,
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
    repeat, seed, status, message, variables, energy, unscaled(revenue, unit) AS objective,
    unscaled(top_revenue, unit) AS optimum, CASE WHEN top_revenue IS NOT NULL THEN optimum_proven END AS optimum_proven,
    feasible, optimal, gap, unscaled(best_revenue, unit) AS best_feasible_objective, best_feasible_gap, p_feasible,
    p_optimal, seconds * runs99 AS tts99, seconds, cpu_seconds, selection, chosen, assignment_multiplier,
    assignment_lambda,
    CASE WHEN optimal THEN 'optimal' WHEN exact AND too_weak THEN 'too-weak' WHEN exact AND missed THEN 'missed' END
        AS verdict,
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
