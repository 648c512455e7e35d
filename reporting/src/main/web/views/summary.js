// The answer first: which multipliers did best. Then progress, problems and files.

import { download, element } from "display/dom.js";
import {
  count,
  distanceFigure,
  figure,
  gapFigure,
  NONE,
  percent,
  plain,
  short,
  significant,
  time,
  unprovenNote,
} from "display/format.js";
import { colourOf, screenTheme } from "display/theme.js";
import { byProblem, isProgram, isRawQubo, PROGRAM } from "experiment/instances.js";
import { BASELINE } from "experiment/series.js";
import { linkTo, linkToJobs } from "experiment/state.js";
import { progressBar } from "page/progress.js";
import { tuningCards } from "views/tuning.js";

const FILES = ["report.html", "results.csv", "summary.csv", "results.parquet", "run.avro"];
const MAX_LINES = "30";

/** @typedef {import("experiment/scope.js").Scope} Scope */

/**
 * @param {Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function summaryView(scope) {
  const { tuning } = scope.outline;
  const [answers, problems, disputed, programs] = await Promise.all([
    tuning ? tuningCards(scope, tuning) : bestCards(scope),
    scope.table("problems", { limit: MAX_LINES }),
    scope.table("instances", { stated_optimum_differs: "true", limit: MAX_LINES }),
    scope.hasPrograms ? scope.table("instances", { ...scope.sizeFilter, variant: PROGRAM }) : undefined,
  ]);
  const infeasible = programs?.rows.filter((row) => row.infeasible) ?? [];
  return [
    ...answers,
    ...(infeasible.length > 0 ? [infeasibleCard(infeasible)] : []),
    ...(problems.total > 0 ? [problemCard(problems)] : []),
    ...(disputed.total > 0 ? [disputeCard(disputed)] : []),
    solverCard(scope),
    sourceCard(scope),
  ];
}

/**
 * @param {Scope} scope
 * @returns {Promise<Card[]>}
 */
async function bestCards(scope) {
  const readout = scope.bestFeasible ? "best-feasible" : "lowest-energy";
  const best = await scope.rows("best-multipliers", [], { readout });
  return best.length > 0 ? [answer(scope, best)] : scope.nothingYet();
}

/**
 * @param {Scope} scope
 * @param {Best[]} best
 * @returns {Card}
 */
function answer(scope, best) {
  const paired = best.some((row) => row.assignment_multiplier !== null);
  const grouped = best.some((row) => row.group_multipliers !== null);
  const bounded = best.some((row) => row.bound !== null || !isProgram(row));
  const atPeak = (/** @type {string} */ title) => ({ title, group: "At the very best" });
  const rows = byProblem(best).flatMap(([problem, own]) =>
    own.map((row) => {
      const found = row.multiplier !== null && !isRawQubo(row);
      return [
        { text: problem, tone: "name" },
        { text: scope.mark(row).label, tone: "name" },
        { text: rangeText(row), tone: "strong" },
        { text: "", node: isRawQubo(row) ? undefined : rangeBar(scope, row) },
        ...(bounded ? [figure(row.bound, significant)] : []),
        found ? { ...plain(row.multiplier), href: linkToJobs(row) } : plain(null),
        ...(paired ? [plain(row.assignment_multiplier)] : []),
        ...(grouped ? [{ ...plain(found ? row.group_multipliers : null), tone: "name" }] : []),
        figure(row.feasible_rate, percent),
        figure(row.optimal_rate, percent),
        // At an optimum of 0 only the optimal answers have a gap, so a mean of 0 would hide the others.
        !row.mean_gap && row.mean_absolute_gap
          ? distanceFigure(row.mean_absolute_gap, row.optimum_proven)
          : gapFigure(row.mean_gap, row.optimum_proven),
      ];
    }),
  );
  const measure = scope.hasPrograms
    ? "score, the optimum counting as 1 and an infeasible answer as 0"
    : "share of the optimum, an infeasible answer counting as 0";
  const peakTitles = ["Multiplier", ...(paired ? ["Assignment"] : []), ...(grouped ? ["Groups"] : [])];
  return {
    title: "Multipliers that did best",
    note:
      `By each job’s ${scope.readoutName}. The very best multiplier has the highest mean ${measure}. The range holds ` +
      "every multiplier that these jobs cannot tell from it, at 95% confidence." +
      rangeNotes(best) +
      (bounded ? " Above the theorem’s bound, every ground state is optimal." : "") +
      unprovenNote(best),
    table: {
      columns: [
        { title: scope.hasPrograms ? "Problem" : "Variant", left: true },
        { title: "Solver", left: true },
        { title: "Best range", left: true },
        {
          title: `Within the sweep (● very best${bounded ? ", │ bound" : ""})`,
          left: true,
          screenOnly: true,
          optional: true,
        },
        ...(bounded ? [{ title: "Bound" }] : []),
        ...[...peakTitles, "Feasible", "Optimal", "Mean gap"].map(atPeak),
      ],
      rows,
    },
  };
}

/**
 * @param {Best} row
 * @returns {string}
 */
function rangeText(row) {
  if (isRawQubo(row)) return "no constraints";
  if (row.multiplier === null) return "none feasible";
  if (row.too_little_data) return "too little data";
  const ends = (/** @type {MultiplierRange} */ { multiplier_from: from, multiplier_to: to }) =>
    from === to ? String(from) : `${from} to ${to}`;
  const groups = row.group_ranges.map((range) => `${range.group} ${ends(range)}`);
  return [ends(row), ...groups].join(", ") + (row.at_edge ? " (edge)" : "");
}

/**
 * @param {Best[]} best
 * @returns {string} sentences for the card's note
 */
function rangeNotes(best) {
  const rows = best.filter((row) => !isRawQubo(row));
  const needed = Math.max(0, ...rows.filter((row) => row.too_little_data).map((row) => row.pairs_needed));
  const ranged = rows.filter((row) => row.multiplier !== null && !row.too_little_data);
  return [
    rows.some((row) => row.at_edge) &&
      " A range marked (edge) reaches an end of the sweep, so others as good or better may lie beyond.",
    ranged.some((row) => row.instance === null && row.paired_on === "repeats") &&
      " With so few instances, a range holds for these and says nothing of others like them.",
    needed > 0 && ` It takes ${needed} instances or repeats to tell any of these multipliers apart.`,
    rows.some((row) => row.multiplier === null && row.solver !== BASELINE) &&
      " Where none was feasible, qgrid tune searches far wider, and for each group.",
  ]
    .filter(Boolean)
    .join("");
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
  const scale = low > 0 && high >= (isProgram(row) ? 4 : 50) * low ? Math.log : Number;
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
  const end = (/** @type {number} */ value) => element("small", {}, short(significant(value)));
  return element("div", { class: "range", "aria-hidden": "true" }, end(low), line, end(high));
}

/**
 * @param {InstanceRow[]} rows
 * @returns {Card}
 */
function infeasibleCard(rows) {
  const names = rows.slice(0, Number(MAX_LINES)).map((row) => row.instance);
  const rest = rows.length > names.length ? `, and ${count(rows.length - names.length)} more` : "";
  return {
    title: "Infeasible programs",
    note: `No choice meets all constraints of ${names.join(", ")}${rest}, so no penalty can give a feasible answer.`,
  };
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
  const buttons = [...(progress.tuning ? ["tuning.json"] : []), ...FILES].map((name) =>
    element("button", { type: "button", click: save(name) }, name),
  );
  return {
    title: "The experiment",
    note: `Its id is ${progress.id}. It was planned by qgrid ${outline.version}.`,
    body: outline.source ? element("pre", { tabindex: "0" }, outline.source) : undefined,
    foot: fetchFile && element("div", { class: "controls" }, "Download", ...buttons),
  };
}
