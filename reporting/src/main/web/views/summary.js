// The answer first: which multipliers did best. Then progress, problems and files.

import { download, element } from "display/dom.js";
import { count, figure, gapFigure, NONE, percent, plain, significant, time, unprovenNote } from "display/format.js";
import { colourOf, screenTheme } from "display/theme.js";
import { byVariant } from "experiment/series.js";
import { linkTo, linkToJobs } from "experiment/state.js";
import { progressBar } from "page/progress.js";

const FILES = ["report.html", "results.csv", "summary.csv", "results.parquet", "run.avro"];
const MAX_LINES = "30";

/** @typedef {import("experiment/scope.js").Scope} Scope */

/**
 * @param {Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function summaryView(scope) {
  const [best, problems, disputed] = await Promise.all([
    scope.rows("best-multipliers", [], { readout: scope.bestFeasible ? "best-feasible" : "lowest-energy" }),
    scope.table("problems", { limit: MAX_LINES }),
    scope.table("instances", { stated_optimum_differs: "true", limit: MAX_LINES }),
  ]);
  return [
    ...(best.length > 0 ? [answer(scope, best)] : scope.nothingYet()),
    ...(problems.total > 0 ? [problemCard(problems)] : []),
    ...(disputed.total > 0 ? [disputeCard(disputed)] : []),
    solverCard(scope),
    sourceCard(scope),
  ];
}

/**
 * @param {Scope} scope
 * @param {Best[]} best
 * @returns {Card}
 */
function answer(scope, best) {
  const paired = best.some((row) => row.assignment_multiplier !== null);
  const atPeak = (/** @type {string} */ title) => ({ title, group: "At the very best" });
  const rows = byVariant(best).flatMap(([variant, own]) =>
    own.map((row) => [
      plain(variant),
      { text: scope.mark(row).label, tone: "name" },
      { text: rangeText(row), tone: "strong" },
      { text: "", node: rangeBar(scope, row) },
      figure(row.bound, significant),
      { ...plain(row.multiplier), href: row.multiplier === null ? undefined : linkToJobs(row) },
      ...(paired ? [plain(row.assignment_multiplier)] : []),
      figure(row.feasible_rate, percent),
      figure(row.optimal_rate, percent),
      gapFigure(row.mean_gap, row.optimum_proven),
    ]),
  );
  return {
    title: "Multipliers that did best",
    note:
      `By each job’s ${scope.readoutName}. The very best multiplier has the highest mean share of the optimum, an ` +
      "infeasible answer counting as 0; the range around it stays within that mean’s 95% interval. Above the " +
      `theorem’s bound, every ground state is optimal.${unprovenNote(best)}`,
    table: {
      columns: [
        { title: "Variant", left: true },
        { title: "Solver", left: true },
        { title: "Best range", left: true },
        { title: "Within the sweep (● very best, │ bound)", left: true, screenOnly: true, optional: true },
        { title: "Bound" },
        ...["Multiplier", ...(paired ? ["Assignment"] : []), "Feasible", "Optimal", "Mean gap"].map(atPeak),
      ],
      rows,
    },
  };
}

/**
 * @param {Best} row
 * @returns {string}
 */
function rangeText({ multiplier_from: from, multiplier_to: to }) {
  if (from === null) return "none feasible";
  return from === to ? String(from) : `${from} to ${to}`;
}

/**
 * The best range on a line that spans the sweep and the bound.
 * @param {Scope} scope
 * @param {Best} row
 * @returns {HTMLElement}
 */
function rangeBar(scope, row) {
  const ends = [Number(row.swept_from), Number(row.swept_to), ...(row.bound === null ? [] : [row.bound])];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const scale = low > 0 && high >= 50 * low ? Math.log : Number;
  const place = (/** @type {Decimal | null} */ multiplier) =>
    high > low ? (100 * (scale(Number(multiplier)) - scale(low))) / (scale(high) - scale(low)) : 50;
  const colour = `background:${colourOf(scope.mark(row), screenTheme())}`;
  const [from, to] = [place(row.multiplier_from), place(row.multiplier_to)];
  const line = element(
    "div",
    {},
    row.multiplier !== null && element("span", { class: "span", style: `left:${from}%;width:${to - from}%;${colour}` }),
    row.bound !== null && element("span", { class: "bound", style: `left:${place(row.bound)}%` }),
    row.multiplier !== null && element("span", { class: "peak", style: `left:${place(row.multiplier)}%;${colour}` }),
  );
  const end = (/** @type {number} */ value) => element("small", {}, significant(value));
  return element("div", { class: "range", "aria-hidden": "true" }, end(low), line, end(high));
}

/**
 * @param {Page<Problem>} page
 * @returns {Card}
 */
function problemCard({ total, rows }) {
  const unfiltered = { variant: undefined, size: undefined, encoding: undefined, assignment: undefined };
  return {
    title: "Failed and skipped jobs",
    note: rows.length < total ? `The first ${rows.length} of ${count(total, "reason")}; Jobs has the rest.` : undefined,
    table: {
      columns: [
        { title: "Solver", left: true },
        { title: "Status", left: true },
        { title: "Jobs" },
        { title: "Reason", left: true },
      ],
      rows: rows.map(({ solver, status, message, jobs }) => [
        { text: solver, tone: "name" },
        { text: status, tone: status },
        // A long reason would not fit an address.
        {
          ...figure(jobs, count),
          href: linkTo("jobs", { ...unfiltered, solver, status, message: message.length > 300 ? undefined : message }),
        },
        { text: message, tone: "prose" },
      ]),
    },
  };
}

/**
 * @param {Page<InstanceRow>} page
 * @returns {Card}
 */
function disputeCard({ total, rows }) {
  return {
    title: "Stated optima that differ from ours",
    note: `The files of ${count(total, "instance")} claim another optimum. Gaps are measured against ours.`,
    table: {
      columns: [{ title: "Instance", left: true }, { title: "Stated" }, { title: "Ours" }, { title: "Proven" }],
      rows: rows.map((row) =>
        [row.instance, row.stated_optimum, row.optimum, row.optimum_proven ? "yes" : "no"].map(plain),
      ),
    },
  };
}

/**
 * @param {Scope} scope
 * @returns {Card}
 */
function solverCard({ progress, status, source }) {
  const titles = ["Done", "Jobs", "Failed", "Skipped", "Solver time", ...(source.live ? ["Live replicas"] : [])];
  return {
    title: "Progress by solver",
    table: {
      columns: [
        { title: "Solver", left: true },
        { title: "", screenOnly: true },
        ...titles.map((title) => ({ title })),
      ],
      rows: progress.solvers.map((share) => [
        { text: share.solver, tone: "name" },
        { text: "", node: progressBar(share), tone: "stretch" },
        ...[share.done, share.total, share.failed, share.skipped].map((jobs) => figure(jobs, count)),
        figure(share.seconds, time),
        ...(source.live ? [plain(status.replicas?.[share.solver] ?? NONE)] : []),
      ]),
    },
  };
}

/**
 * @param {Scope} scope
 * @returns {Card}
 */
function sourceCard({ source, progress, outline }) {
  const fetchFile = source.file;
  /** @type {(name: string) => (event: Event) => void} */
  const save = (name) => (event) => {
    const button = /** @type {HTMLButtonElement} */ (event.target);
    button.disabled = true;
    fetchFile?.(progress.id, name)
      .then(
        (file) => download(name, file),
        (cause) => alert(`${name} could not be made: ${cause.message}`),
      )
      .finally(() => button.removeAttribute("disabled"));
  };
  const buttons = FILES.map((name) => element("button", { type: "button", click: save(name) }, name));
  return {
    title: "The experiment",
    note: `Its id is ${progress.id}. It was planned by qgrid ${outline.version}.`,
    body: outline.source ? element("pre", { tabindex: "0" }, outline.source) : undefined,
    foot: fetchFile && element("div", { class: "controls" }, "Download", ...buttons),
  };
}
