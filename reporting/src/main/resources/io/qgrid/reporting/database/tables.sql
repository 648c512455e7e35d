-- A view of the topics. Rows are only ever added. Any change to this file makes existing databases rebuild themselves.

-- What the rows came from: this layout, the Kafka cluster and the id of each topic.
CREATE TABLE source (identity VARCHAR);

-- A partition's last row holds the next offset to read. It is written in the transaction of the rows it accounts for.
CREATE TABLE offsets (topic VARCHAR, "partition" INTEGER, "offset" BIGINT);

-- own: it was this aggregator that could not use the record. newer: the record's format was too new for its reader.
CREATE TABLE dead_letters (
  topic VARCHAR, "partition" INTEGER, "offset" BIGINT, cause VARCHAR, own BOOLEAN, newer BOOLEAN
);

CREATE TABLE submissions (experiment_id VARCHAR, submission INTEGER, event VARCHAR, epoch_millis BIGINT);

-- The columns experiment, instance and setup count from 0. An original is a message as it stands in its topic.
CREATE TABLE experiments (experiment INTEGER, original BLOB);

-- A value is the objective with its constant, as a whole number to maximise. unit is what a value of 1 is worth in the
-- user's units, and sense (min or max) gives the sign.
CREATE TABLE instances (
    experiment INTEGER, instance INTEGER, id VARCHAR, name VARCHAR, variant VARCHAR, items INTEGER,
    constraints INTEGER, sense VARCHAR, unit DECIMAL(13, 12), stated_optimum VARCHAR, original BLOB
);

-- The multiplier above which the theorem holds under a rule. There is no row where the theorem does not apply.
CREATE TABLE bounds (experiment INTEGER, instance INTEGER, rule VARCHAR, bound DOUBLE);

-- What jobs on different instances share. exact: the encoding gives a feasible choice the energy -value.
-- groups: each group's own multiplier, by name. group_multipliers: the same as text, without the group assignment.
-- example: a plan of one job that has this setup.
CREATE TABLE setups (
    experiment INTEGER, setup INTEGER, solver VARCHAR, settings VARCHAR, encoding VARCHAR, rule VARCHAR,
    multiplier VARCHAR, assignment_multiplier VARCHAR, group_multipliers VARCHAR, groups MAP(VARCHAR, VARCHAR),
    exact BOOLEAN, example BLOB
);

CREATE TABLE jobs (
    experiment INTEGER, position INTEGER, job_id VARCHAR, instance INTEGER, setup INTEGER, repeat INTEGER, seed BIGINT
);

-- The first result of each job, checked against its instance. It repeats its job's columns, to spare queries a join.
CREATE TABLE results (
    experiment INTEGER, position INTEGER, job_id VARCHAR, instance INTEGER, setup INTEGER, repeat INTEGER, seed BIGINT,
    status VARCHAR, message VARCHAR, "lambda" VARCHAR, assignment_lambda VARCHAR, variables INTEGER,
    seconds DOUBLE, cpu_seconds DOUBLE, proves_infeasible BOOLEAN,
    -- A JSON object from each group of the QUBO to its lambda.
    lambdas VARCHAR,
    -- Each entry's text starts with its type: b, l, d or s.
    details MAP(VARCHAR, VARCHAR),
    original BLOB,
    -- The rest is null where there are no samples. top_samples: how many reached the best feasible value.
    samples BIGINT, feasible_samples BIGINT, top_samples BIGINT,
    -- The sample of least energy. depth: floor(-energy), scaled as values are. value: null unless it is feasible.
    energy VARCHAR, depth BIGINT, value BIGINT, selection VARCHAR, chosen VARCHAR,
    -- The best feasible sample. proven_value: its value again, where the job proves that none is higher.
    best_value BIGINT, proven_value BIGINT, best_feasible_selection VARCHAR
);
