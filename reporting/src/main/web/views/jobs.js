// The jobs behind a point, a row or a reason.

import { element } from "display/dom.js";
import { count, distanceFigure, figure, gapFigure, percent, plain, time, unprovenNote } from "display/format.js";
import { isRawQubo } from "experiment/instances.js";
import { linkHere } from "experiment/state.js";
import { choice, pageRange, pager, same } from "page/controls.js";

const STATUSES = ["ok", "time-limit", "skipped", "failed", "cancelled", "pending"];

const VERDICTS = { optimal: "optimal", "too-weak": "penalty too weak", missed: "sampler missed" };

/** The keys that only links set, each with its column in the API. */
const NARROWINGS = {
  settings: "settings",
  rule: "rule",
  multiplier: "multiplier",
  assignment: "assignment_multiplier",
  groups: "group_multipliers",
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
  const narrowings = Object.entries(NARROWINGS).filter(([key]) => key in state);
  const narrowed = Object.fromEntries(narrowings.map(([key, column]) => [column, state[key]]));
  const filter = { ...scope.sizeFilter, solver, encoding, status, verdict, ...narrowed };
  const { total, rows } = await scope.table("jobs", { ...filter, ...pageRange() });
  const body = element(
    "div",
    { class: "controls" },
    choice("Status", "status", [["", "All"], ...STATUSES.map(same)]),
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
  if (job.details.infeasible === true) return "proven infeasible";
  if (job.feasible === null) return job.status === "ok" ? "no samples" : job.status;
  const limit = job.status === "time-limit" ? ", time limit" : "";
  if (!bestFeasible && job.verdict !== null && job.encoding !== null) return VERDICTS[job.verdict] + limit;
  const { objective, gap } = readoutOf(job, bestFeasible);
  return (objective === null ? "infeasible" : gap === 0 ? "optimal" : "feasible") + limit;
}

/**
 * @param {Job} job
 * @param {boolean} bestFeasible
 * @returns {{ objective: Decimal | null, gap: number | null, distance: Decimal | null, selection: string | null }}
 */
export function readoutOf(job, bestFeasible) {
  const prefix = bestFeasible ? "best_feasible_" : "";
  return {
    objective: job[`${prefix}objective`],
    gap: job[`${prefix}gap`],
    distance: job[`${prefix}absolute_gap`],
    selection: job[`${prefix}selection`],
  };
}

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @param {Job} job
 * @returns {TableCell[]}
 */
function jobRow(scope, job) {
  const { bestFeasible } = scope;
  const { objective, gap, distance } = readoutOf(job, bestFeasible);
  const multipliers = [job.multiplier, job.assignment_multiplier, job.group_multipliers].filter((one) => one !== null);
  return [
    { text: job.job_id, tone: "id", href: linkHere({ view: "job", position: String(job.position) }) },
    { text: job.instance, tone: "name" },
    { text: scope.mark(job).label, tone: "name" },
    { text: outcome(job, bestFeasible), tone: job.status },
    { ...plain(isRawQubo(job) ? null : multipliers.join(" / ") || null), tone: "name" },
    plain(objective),
    plain(job.optimum),
    gap === null ? distanceFigure(distance, job.optimum_proven) : gapFigure(gap, job.optimum_proven),
    figure(job.p_optimal, percent),
    figure(job.cpu_seconds, time),
  ];
}
