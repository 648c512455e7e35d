// The jobs behind a point, a row or a reason.

import { element } from "display/dom.js";
import { count, figure, gapFigure, percent, plain, time, unprovenNote } from "display/format.js";
import { linkHere } from "experiment/state.js";
import { choice, pageRange, pager } from "page/controls.js";

const STATUSES = ["ok", "time-limit", "skipped", "failed", "cancelled", "pending"];

const VERDICTS = { optimal: "optimal", "too-weak": "penalty too weak", missed: "sampler missed" };

/** The keys that only links set, each with its column in the API. */
const NARROWINGS = {
  settings: "settings",
  rule: "rule",
  multiplier: "multiplier",
  assignment: "assignment_multiplier",
  instance: "instance_id",
  message: "message",
};

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function jobsView(scope) {
  const { state } = scope;
  const { solver, encoding, status, verdict } = state;
  const narrowed = Object.fromEntries(Object.entries(NARROWINGS).map(([key, column]) => [column, state[key]]));
  const filter = { ...scope.sizeFilter, solver, encoding, status, verdict, ...narrowed };
  const { total, rows } = await scope.table("jobs", { ...filter, ...pageRange() });
  const body = element(
    "div",
    { class: "controls" },
    choice("Status", "status", [["", "All"], ...STATUSES.map((one) => /** @type {[string, string]} */ ([one, one]))]),
    choice("Lowest-energy sample", "verdict", [["", "All"], ...Object.entries(VERDICTS)]),
    ...Object.keys(NARROWINGS).map(
      (key) => key in state && chip(key, key === "instance" ? rows[0]?.instance : undefined, state),
    ),
  );
  const left = (/** @type {string} */ title) => ({ title, left: true });
  const titles = ["Multiplier", "Objective", "Optimum", "Gap", "Optimal samples", "CPU time"];
  const table = {
    columns: [...["Job", "Instance", "Solver", "Outcome"].map(left), ...titles.map((title) => ({ title }))],
    rows: rows.map((job) => jobRow(scope, job)),
  };
  const note = `${count(total, "job")} in plan order, each by its ${scope.readoutName}.${unprovenNote(rows)}`;
  return [
    total > 0
      ? { title: "Jobs", note, body, table, foot: pager(total) }
      : { title: "Jobs", note: "No job matches.", body },
  ];
}

/**
 * @param {string} key
 * @param {string | undefined} name
 * @param {State} state
 * @returns {HTMLElement}
 */
function chip(key, name, state) {
  const href = linkHere({ [key]: undefined, page: undefined });
  const label = key === "assignment" ? "assignment multiplier" : key;
  return element(
    "a",
    { class: "chip", href, title: "Remove this filter" },
    element("span", {}, `${label}: ${name ?? state[key]}`),
    "×",
  );
}

/**
 * @param {Job} job
 * @param {boolean} bestFeasible
 * @returns {string}
 */
export function outcome(job, bestFeasible) {
  if (job.feasible === null) return job.status === "ok" ? "no samples" : job.status;
  const limit = job.status === "time-limit" ? ", time limit" : "";
  if (!bestFeasible && job.verdict !== null && job.encoding !== null) return VERDICTS[job.verdict] + limit;
  const gap = bestFeasible ? job.best_feasible_gap : job.gap;
  return (gap === null ? "infeasible" : gap === 0 ? "optimal" : "feasible") + limit;
}

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Job} job
 * @returns {TableCell[]}
 */
function jobRow(scope, job) {
  const { bestFeasible } = scope;
  const assignment = job.assignment_multiplier === null ? "" : ` / ${job.assignment_multiplier}`;
  return [
    { text: job.job_id, tone: "id", href: linkHere({ view: "job", position: String(job.position) }) },
    { text: job.instance, tone: "name" },
    { text: scope.mark(job).label, tone: "name" },
    { text: outcome(job, bestFeasible), tone: job.status },
    plain(job.multiplier === null ? null : job.multiplier + assignment),
    plain(bestFeasible ? job.best_feasible_objective : job.objective),
    plain(job.optimum),
    gapFigure(bestFeasible ? job.best_feasible_gap : job.gap, job.optimum_proven),
    figure(job.p_optimal, percent),
    figure(job.cpu_seconds, time),
  ];
}
