openapi: 3.1.0
info:
  title: qgrid aggregator
  version: "1"
  description: >
    Read-only. docs/statistics.md defines the statistics. A parameter that is named after a column keeps the rows that
    have this value; an empty value keeps those that have none. Exact decimals, such as multipliers and energies, can
    have more digits than a double. In tables by size, the variant program has a row per instance; other rows have
    no instance and instance_id. Later releases may add routes and fields to version 1, and take none away.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: /api/v1
security:
  - token: []
  - {}
paths:
  /status:
    get:
      operationId: getStatus
      summary: The grid at this moment
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Refusal"}
  /events:
    get:
      operationId: getEvents
      summary: Server-sent events, two a second, each with what /status answers as its data
      responses:
        "200":
          description: The answer.
          content:
            text/event-stream:
              schema: {type: string}
        default: {$ref: "#/components/responses/Refusal"}
  /dead-letters:
    get:
      operationId: listDeadLetters
      summary: Records that could not be used, each once
      parameters:
        - {$ref: "#/components/parameters/offset"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page of the table.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Page"}]
                properties: {rows: {type: array, items: {$ref: "#/components/schemas/DeadLetter"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments:
    get:
      operationId: listExperiments
      summary: All experiments, the oldest first
      parameters:
        - {$ref: "#/components/parameters/offset"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page of the table.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Page"}]
                properties: {rows: {type: array, items: {$ref: "#/components/schemas/Progress"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}:
    get:
      operationId: getProgress
      summary: How far an experiment has come
      parameters:
        - {$ref: "#/components/parameters/id"}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Progress"}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/outline:
    get:
      operationId: getOutline
      summary: What an experiment varies
      parameters:
        - {$ref: "#/components/parameters/id"}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Outline"}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/statistics:
    get:
      operationId: listStatistics
      summary: A row per series and variant; by=size,multiplier gives summary.csv
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: by, in: query, schema: {enum: [size, multiplier, "size,multiplier"]}}
        - {name: variant, in: query, schema: {type: string}}
        - {name: items, in: query, schema: {type: integer}}
        - {name: constraints, in: query, schema: {type: integer}}
        - {name: instance_id, in: query, schema: {type: string}}
        - {name: solver, in: query, schema: {type: string}}
        - {name: settings, in: query, schema: {type: string}}
        - {name: encoding, in: query, schema: {type: string}}
        - {name: rule, in: query, schema: {type: string}}
        - {name: multiplier, in: query, schema: {type: string}}
        - {name: assignment_multiplier, in: query, schema: {type: string}}
        - {name: group_multipliers, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/offset"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page of the table.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Page"}]
                properties: {rows: {type: array, items: {$ref: "#/components/schemas/Cell"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/best-multipliers:
    get:
      operationId: listBestMultipliers
      summary: The multipliers that did best, under each readout
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: by, in: query, schema: {enum: [size]}}
        - {name: variant, in: query, schema: {type: string}}
        - {name: items, in: query, schema: {type: integer}}
        - {name: constraints, in: query, schema: {type: integer}}
        - {name: instance_id, in: query, schema: {type: string}}
        - {name: solver, in: query, schema: {type: string}}
        - {name: settings, in: query, schema: {type: string}}
        - {name: encoding, in: query, schema: {type: string}}
        - {name: rule, in: query, schema: {type: string}}
        - {name: readout, in: query, schema: {type: string}}
        - {name: group_multipliers, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/offset"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page of the table.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Page"}]
                properties: {rows: {type: array, items: {$ref: "#/components/schemas/BestMultipliers"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/critical-penalties:
    get:
      operationId: listCriticalPenalties
      summary: The spread of critical multipliers per variant
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: by, in: query, schema: {enum: [size]}}
        - {name: variant, in: query, schema: {type: string}}
        - {name: items, in: query, schema: {type: integer}}
        - {name: constraints, in: query, schema: {type: integer}}
        - {name: instance_id, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/offset"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page of the table.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Page"}]
                properties: {rows: {type: array, items: {$ref: "#/components/schemas/Spread"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/problems:
    get:
      operationId: listProblems
      summary: Why jobs failed or were skipped
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: solver, in: query, schema: {type: string}}
        - {name: status, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/offset"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page of the table.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Page"}]
                properties: {rows: {type: array, items: {$ref: "#/components/schemas/Problem"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/jobs:
    get:
      operationId: listJobs
      summary: Jobs in plan order
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: variant, in: query, schema: {type: string}}
        - {name: items, in: query, schema: {type: integer}}
        - {name: constraints, in: query, schema: {type: integer}}
        - {name: solver, in: query, schema: {type: string}}
        - {name: settings, in: query, schema: {type: string}}
        - {name: encoding, in: query, schema: {type: string}}
        - {name: rule, in: query, schema: {type: string}}
        - {name: multiplier, in: query, schema: {type: string}}
        - {name: assignment_multiplier, in: query, schema: {type: string}}
        - {name: group_multipliers, in: query, schema: {type: string}}
        - {name: position, in: query, schema: {type: integer}}
        - {name: job_id, in: query, schema: {type: string}}
        - {name: instance_id, in: query, schema: {type: string}}
        - {name: instance, in: query, schema: {type: string}}
        - {name: status, in: query, schema: {type: string}}
        - {name: message, in: query, schema: {type: string}}
        - {name: verdict, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/offset"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page of the table.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Page"}]
                properties: {rows: {type: array, items: {$ref: "#/components/schemas/Job"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/instances:
    get:
      operationId: listInstances
      summary: Instances with their optima
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {name: variant, in: query, schema: {type: string}}
        - {name: items, in: query, schema: {type: integer}}
        - {name: constraints, in: query, schema: {type: integer}}
        - {name: instance_id, in: query, schema: {type: string}}
        - {name: instance, in: query, schema: {type: string}}
        - {name: stated_optimum_differs, in: query, schema: {type: boolean}}
        - {$ref: "#/components/parameters/offset"}
        - {$ref: "#/components/parameters/limit"}
      responses:
        "200":
          description: A page of the table.
          content:
            application/json:
              schema:
                allOf: [{$ref: "#/components/schemas/Page"}]
                properties: {rows: {type: array, items: {$ref: "#/components/schemas/Instance"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/instances/{instance_id}:
    get:
      operationId: getInstance
      summary: An instance's numbers
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {$ref: "#/components/parameters/instance_id"}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema:
                oneOf: [{$ref: "#/components/schemas/Sheet"}, {$ref: "#/components/schemas/ProgramSheet"}]
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/instances/{instance_id}/landscape:
    get:
      operationId: getLandscape
      summary: The energies of an instance of at most 10 decision bits
      parameters:
        - {$ref: "#/components/parameters/id"}
        - {$ref: "#/components/parameters/instance_id"}
        - {name: encoding, in: query, schema: {type: string, default: binary}}
      responses:
        "200":
          description: The answer.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Landscape"}
        default: {$ref: "#/components/responses/Refusal"}
  /experiments/{id}/files/{name}:
    get:
      operationId: getFile
      summary: An output file, as of now
      parameters:
        - {$ref: "#/components/parameters/id"}
        - name: name
          in: path
          required: true
          schema: {enum: [results.csv, summary.csv, results.parquet, report.html, run.avro, tables.txt, tuning.json]}
      responses:
        "200":
          description: The answer.
          content:
            "*/*":
              schema: {type: string, format: binary}
        default: {$ref: "#/components/responses/Refusal"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed where the aggregator runs with QGRID_TOKEN.}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    instance_id: {name: instance_id, in: path, required: true, schema: {type: string}}
    offset: {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 10000, default: 1000}}
  responses:
    Refusal:
      description: "400: a bad parameter. 401: the token. 403: the host name. 404: no such thing. 503: not now."
      content:
        application/json:
          schema: {type: object, properties: {error: {type: string}}}
  schemas:
    Page:
      description: Part of a table.
      type: object
      properties:
        total: {type: integer}
        offset: {type: integer}
        rows: {type: array}
    Status:
      description: >
        Replicas are by solver, and null while Kafka does not say. A problem says why figures may be behind. Notices say
        what holds experiments up or puts them at risk. The format is the newest one of messages that the aggregator reads.
      type: object
      properties:
        experiments: {type: array, items: {$ref: "#/components/schemas/Progress"}}
        replicas: {type: [object, "null"], additionalProperties: {type: integer}}
        dead_letters: {type: integer}
        problem: {type: [string, "null"]}
        notices: {type: array, items: {type: string}}
        format: {type: integer}
    DeadLetter:
      description: A record by its place in Kafka.
      type: object
      properties:
        topic: {type: string}
        partition: {type: integer}
        offset: {type: integer}
        cause: {type: string}
    Progress:
      description: The submission is the latest one that was started.
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        state: {enum: [running, finished, cancelled]}
        submission: {type: integer}
        solvers: {type: array, items: {$ref: "#/components/schemas/SolverProgress"}}
        jobs_per_second: {type: number}
        seconds_left: {type: [number, "null"]}
        tuning: {type: boolean}
    SolverProgress:
      description: Done includes failed and skipped. Seconds are elapsed solver time, added up.
      type: object
      properties:
        solver: {type: string}
        total: {type: integer}
        done: {type: integer}
        failed: {type: integer}
        skipped: {type: integer}
        seconds: {type: number}
    Outline:
      description: >
        The source is the experiment file, and the version that of the qgrid that planned it. The group multipliers are
        the values of each group that has its own, ascending; the group assignment is among them.
      type: object
      properties:
        source: {type: string}
        version: {type: string}
        series: {type: array, items: {$ref: "#/components/schemas/Series"}}
        sizes: {type: array, items: {$ref: "#/components/schemas/Size"}}
        assignment_multipliers: {type: array, items: {type: number}}
        group_multipliers: {type: object, additionalProperties: {type: array, items: {type: number}}}
        tuning:
          description: Null unless the experiment is a tuning. It is tuning.json without its weights; docs/tuning.md has the keys.
          type: [object, "null"]
    Series:
      description: A solver with its settings, encoding and rule.
      type: object
      properties:
        solver: {type: string}
        settings: {type: string}
        encoding: {type: [string, "null"]}
        rule: {type: [string, "null"]}
    Size:
      description: A size of knapsack, or one program.
      type: object
      properties:
        variant: {type: string}
        items: {type: integer}
        constraints: {type: integer}
        instance: {type: [string, "null"]}
        instance_id: {type: [string, "null"]}
    Cell:
      description: The columns of summary.csv.
      type: object
      properties:
        solver: {type: string}
        settings: {type: string}
        encoding: {type: [string, "null"]}
        rule: {type: [string, "null"]}
        variant: {type: string}
        items: {type: [integer, "null"]}
        constraints: {type: [integer, "null"]}
        multiplier: {type: [number, "null"]}
        assignment_multiplier: {type: [number, "null"]}
        bound: {type: [number, "null"]}
        jobs: {type: integer}
        answered: {type: integer}
        instances: {type: integer}
        time_limited: {type: integer}
        skipped: {type: integer}
        failed: {type: integer}
        unfinished: {type: integer}
        optimum_proven: {type: [boolean, "null"]}
        feasible_rate: {type: [number, "null"]}
        feasible_rate_low: {type: [number, "null"]}
        feasible_rate_high: {type: [number, "null"]}
        optimal_rate: {type: [number, "null"]}
        optimal_rate_low: {type: [number, "null"]}
        optimal_rate_high: {type: [number, "null"]}
        mean_gap: {type: [number, "null"]}
        mean_gap_low: {type: [number, "null"]}
        mean_gap_high: {type: [number, "null"]}
        mean_gap_of_misses: {type: [number, "null"]}
        score: {type: [number, "null"]}
        score_low: {type: [number, "null"]}
        score_high: {type: [number, "null"]}
        too_weak_rate: {type: [number, "null"]}
        missed_rate: {type: [number, "null"]}
        best_feasible_rate: {type: [number, "null"]}
        best_feasible_rate_low: {type: [number, "null"]}
        best_feasible_rate_high: {type: [number, "null"]}
        best_feasible_optimal_rate: {type: [number, "null"]}
        best_feasible_optimal_rate_low: {type: [number, "null"]}
        best_feasible_optimal_rate_high: {type: [number, "null"]}
        best_feasible_mean_gap: {type: [number, "null"]}
        best_feasible_mean_gap_low: {type: [number, "null"]}
        best_feasible_mean_gap_high: {type: [number, "null"]}
        best_feasible_mean_gap_of_misses: {type: [number, "null"]}
        best_feasible_score: {type: [number, "null"]}
        best_feasible_score_low: {type: [number, "null"]}
        best_feasible_score_high: {type: [number, "null"]}
        mean_p_feasible: {type: [number, "null"]}
        mean_p_optimal: {type: [number, "null"]}
        mean_variables: {type: [number, "null"]}
        mean_seconds: {type: [number, "null"]}
        mean_cpu_seconds: {type: [number, "null"]}
        cpu_seconds_min: {type: [number, "null"]}
        cpu_seconds_q1: {type: [number, "null"]}
        cpu_seconds_median: {type: [number, "null"]}
        cpu_seconds_q3: {type: [number, "null"]}
        cpu_seconds_max: {type: [number, "null"]}
        tts99_cpu_seconds_median: {type: [number, "null"]}
        group_multipliers: {type: [string, "null"]}
        mean_absolute_gap: {type: [number, "null"]}
        best_feasible_mean_absolute_gap: {type: [number, "null"]}
        instance: {type: [string, "null"]}
        instance_id: {type: [string, "null"]}
    BestMultipliers:
      description: >
        The range (multiplier_from to multiplier_to) within the sweep (swept_from to swept_to) that holds every
        multiplier which the jobs cannot tell from the very best, and the figures at the very best multiplier, with the
        groups' own multipliers there. The first three multipliers are null where no
        knapsack scores above 0, or no program has a feasible answer. Programs that differ in which groups have their own
        multiplier get separate rows.
      type: object
      properties:
        solver: {type: string}
        settings: {type: string}
        encoding: {type: [string, "null"]}
        rule: {type: [string, "null"]}
        variant: {type: string}
        items: {type: [integer, "null"]}
        constraints: {type: [integer, "null"]}
        readout: {enum: [lowest-energy, best-feasible]}
        multiplier_from: {type: [number, "null"]}
        multiplier_to: {type: [number, "null"]}
        multiplier: {type: [number, "null"]}
        assignment_multiplier: {type: [number, "null"]}
        swept_from: {type: number}
        swept_to: {type: number}
        bound: {type: [number, "null"]}
        score: {type: number}
        feasible_rate: {type: number}
        optimal_rate: {type: number}
        mean_gap: {type: [number, "null"]}
        optimum_proven: {type: [boolean, "null"]}
        group_multipliers: {type: [string, "null"]}
        instance: {type: [string, "null"]}
        instance_id: {type: [string, "null"]}
        mean_absolute_gap: {type: [number, "null"]}
        group_ranges:
          type: array
          items:
            type: object
            properties:
              group: {type: string}
              multiplier_from: {type: number}
              multiplier_to: {type: number}
              swept_from: {type: number}
              swept_to: {type: number}
        paired_on: {enum: [instances, repeats]}
        pairs: {type: integer}
        pairs_needed: {type: integer}
        too_little_data: {type: boolean}
        at_edge: {type: boolean}
    Spread:
      description: Of critical penalty / the objective's largest coefficient. The 20 bars cover 0 to histogram_top.
      type: object
      properties:
        variant: {type: string}
        items: {type: [integer, "null"]}
        constraints: {type: [integer, "null"]}
        instances: {type: integer}
        unproven: {type: integer}
        mean: {type: number}
        min: {type: number}
        q1: {type: number}
        median: {type: number}
        q3: {type: number}
        max: {type: number}
        histogram: {type: array, items: {type: integer}}
        histogram_top: {type: number}
        instance: {type: [string, "null"]}
        instance_id: {type: [string, "null"]}
    Problem:
      description: Jobs that ended for one reason.
      type: object
      properties:
        solver: {type: string}
        status: {type: string}
        message: {type: string}
        jobs: {type: integer}
    Job:
      description: >
        The columns of results.csv, with the solver's own under details. The position is the job's place in the plan,
        from 0, and best_feasible_selection the decision bits of the best feasible sample.
      type: object
      properties:
        job_id: {type: string}
        instance: {type: string}
        variant: {type: string}
        items: {type: integer}
        constraints: {type: integer}
        encoding: {type: [string, "null"]}
        rule: {type: [string, "null"]}
        multiplier: {type: [number, "null"]}
        lambda: {type: [number, "null"]}
        solver: {type: string}
        settings: {type: string}
        repeat: {type: integer}
        seed: {type: integer}
        status: {enum: [ok, time-limit, skipped, failed, cancelled, pending]}
        message: {type: [string, "null"]}
        variables: {type: [integer, "null"]}
        energy: {type: [number, "null"]}
        objective: {type: [number, "null"]}
        optimum: {type: [number, "null"]}
        optimum_proven: {type: [boolean, "null"]}
        feasible: {type: [boolean, "null"]}
        optimal: {type: [boolean, "null"]}
        gap: {type: [number, "null"]}
        best_feasible_objective: {type: [number, "null"]}
        best_feasible_gap: {type: [number, "null"]}
        p_feasible: {type: [number, "null"]}
        p_optimal: {type: [number, "null"]}
        tts99: {type: [number, "null"]}
        seconds: {type: [number, "null"]}
        cpu_seconds: {type: [number, "null"]}
        selection: {type: [string, "null"]}
        chosen: {type: [string, "null"]}
        assignment_multiplier: {type: [number, "null"]}
        assignment_lambda: {type: [number, "null"]}
        verdict: {enum: [optimal, too-weak, missed, null]}
        sense: {enum: [min, max]}
        absolute_gap: {type: [number, "null"]}
        lambdas: {type: [object, "null"], additionalProperties: {type: number}}
        best_feasible_absolute_gap: {type: [number, "null"]}
        group_multipliers: {type: [string, "null"]}
        position: {type: integer}
        instance_id: {type: string}
        best_feasible_selection: {type: [string, "null"]}
        details: {type: object, additionalProperties: {type: [boolean, number, string]}}
    Instance:
      description: The optimum is the best value found unless it is proven. Infeasible means that ip proved it so.
      type: object
      properties:
        instance_id: {type: string}
        instance: {type: string}
        variant: {type: string}
        items: {type: integer}
        constraints: {type: integer}
        optimum: {type: [number, "null"]}
        optimum_proven: {type: boolean}
        stated_optimum: {type: [number, "null"]}
        stated_optimum_differs: {type: boolean}
        critical_penalty: {type: [number, "null"]}
        critical_penalty_upper: {type: [number, "null"]}
        critical_multiplier: {type: [number, "null"]}
        sense: {enum: [min, max]}
        infeasible: {type: boolean}
    Sheet:
      description: A knapsack instance. Revenues are by decision variable.
      type: object
      required: [revenues]
      properties:
        name: {type: string}
        variant: {type: string}
        items: {type: array, items: {type: string}}
        revenues: {type: array, items: {type: number}}
        capacities: {type: array, items: {$ref: "#/components/schemas/Capacity"}}
    Capacity:
      description: A dimension or knapsack. Weights are by item; decimals are the places that make them whole.
      type: object
      properties:
        name: {type: string}
        capacity: {type: number}
        decimals: {type: integer}
        weights: {type: array, items: {type: number}}
    ProgramSheet:
      description: A program in the user's units and sign. Variables are referred to by their place, from 0.
      type: object
      required: [sense]
      properties:
        name: {type: string}
        variant: {enum: [program]}
        sense: {enum: [min, max]}
        variables: {type: array, items: {$ref: "#/components/schemas/Variable"}}
        objective: {$ref: "#/components/schemas/Objective"}
        constraints: {type: array, items: {$ref: "#/components/schemas/Constraint"}}
    Variable:
      description: Worths are what its decision bits add to low. Bits are in the order of the variables.
      type: object
      properties:
        name: {type: string}
        low: {type: integer}
        high: {type: integer}
        worths: {type: array, items: {type: integer}}
    Objective:
      description: constant + linear . x + the sum over k of products[k] * x[first[k]] * x[second[k]].
      type: object
      properties:
        constant: {type: number}
        linear: {type: array, items: {type: number}}
        first: {type: array, items: {type: integer}}
        second: {type: array, items: {type: integer}}
        products: {type: array, items: {type: number}}
    Constraint:
      description: >
        low <= coefficients . variables <= high, where a missing bound is null. Decimals are the places that make its
        numbers whole. The rule balanced multiplies the group's lambda by balanced_factor, which is null where no choice
        can break the constraint.
      type: object
      properties:
        name: {type: string}
        group: {type: string}
        variables: {type: array, items: {type: integer}}
        coefficients: {type: array, items: {type: number}}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        decimals: {type: integer}
        balanced_factor: {type: [number, "null"]}
    Landscape:
      description: Unless it has every state, it has each choice of decision bits with its best slack.
      type: object
      properties:
        variables: {type: integer}
        decisions: {type: integer}
        every_state: {type: boolean}
        max_revenue: {type: number}
        states: {type: array, items: {$ref: "#/components/schemas/State"}}
    State:
      description: >
        At lambda = m * max_revenue, its energy is m * penalty - revenue. The objective is in the user's sense and units.
      type: object
      properties:
        state: {type: string}
        revenue: {type: number}
        penalty: {type: number}
        feasible: {type: boolean}
        objective: {type: number}
