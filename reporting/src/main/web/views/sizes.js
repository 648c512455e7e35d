// Quality and time by instance size (the paper's Tables 1 to 5).

import { lineChart, MEASURES } from "charts/line-chart.js";
import {
  figure,
  gapFigure,
  leftOutNote,
  percent,
  plain,
  sizeName,
  sizeTitle,
  time,
  unprovenNote,
} from "display/format.js";
import { byVariant, compareSizes, groups, seriesId } from "experiment/series.js";
import { linkToJobs } from "experiment/state.js";

/** @typedef {import("experiment/scope.js").Scope} Scope */
/** @typedef {[string, (cell: Cell) => TableCell][]} Figures */

/**
 * @param {Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function sizesView(scope) {
  const all = await scope.rows("statistics", ["size"]);
  const cells = scope.fewSeries(all.filter((cell) => cell.solver !== "critical-penalty"));
  if (!cells.some((cell) => cell.answered > 0)) return scope.nothingYet();
  const sampled = cells.filter((cell) => cell.encoding !== null);
  const gap = (/** @type {string} */ column) => (/** @type {Cell} */ cell) =>
    gapFigure(scope.value(cell, column), cell.optimum_proven);
  /** @type {Figures} */
  const quality = [
    ["Feasible", (cell) => figure(scope.value(cell, "feasible_rate"), percent)],
    ["Optimal", (cell) => figure(scope.value(cell, "optimal_rate"), percent)],
    ["Gap", gap("mean_gap")],
    ["Gap of misses", gap("mean_gap_of_misses")],
  ];
  /** @type {Figures} */
  const times = [
    ["CPU time", (cell) => figure(scope.value(cell, MEASURES.cpu.column), time)],
    ["To solution", (cell) => figure(scope.value(cell, MEASURES.tts.column), time)],
  ];
  const overAll = `By each job’s ${scope.readoutName}, over all multipliers.`;
  const withBars = `${overAll} Bars are 95% intervals.`;
  return [
    ...byVariant(sampled).map(([variant, own]) => ({
      title: `${variant}: quality by size`,
      note: `${overAll} Gap: the mean over feasible answers. Gap of misses: over those that are not optimal.${unprovenNote(own)}${partialNote(own)}`,
      table: sizeTable(scope, own, quality),
    })),
    ...sizeCharts(scope, sampled, MEASURES.optimal, "optimal answers by size", withBars),
    ...sizeCharts(scope, sampled, MEASURES.gap, "gap by size", `${withBars} Only feasible answers have a gap.`),
    ...byVariant(cells).map(([variant, own]) => ({
      title: `${variant}: time by size`,
      note: `Mean CPU time per job, and the median CPU time to see the optimum with probability 99%.${partialNote(own)}`,
      table: sizeTable(scope, own, times),
    })),
    ...sizeCharts(
      scope,
      cells,
      MEASURES.tts,
      "time to solution by size",
      "The median CPU time to see the optimum with probability 99%. A point is missing where most jobs never saw it.",
    ),
  ];
}

/**
 * @param {Cell} cell
 * @returns {boolean} whether its figures stand for only some of its jobs
 */
function isPartial(cell) {
  return cell.answered > 0 && cell.skipped + cell.failed > 0;
}

/**
 * @param {Cell[]} cells
 * @returns {string} a sentence for a table's note, or nothing
 */
function partialNote(cells) {
  return cells.some(isPartial) ? " † Some jobs were skipped or failed, and are left out." : "";
}

/**
 * A row per size, and some figures per series.
 * @param {Scope} scope
 * @param {Cell[]} cells of one variant
 * @param {Figures} figures
 * @returns {Table}
 */
function sizeTable(scope, cells, figures) {
  const series = groups(cells, seriesId).map(([first]) => first);
  const sizes = groups(cells, sizeName).sort(([a], [b]) => compareSizes(a, b));
  /** @type {(cell: Cell | undefined) => TableCell[]} */
  const entries = (cell) => {
    if (cell === undefined) return figures.map(() => plain(null));
    const [first, ...rest] = figures.map(([, entry]) => entry(cell));
    const instead = cell.failed > 0 ? "failed" : "skipped";
    const stopped = first.value === null && cell.failed + cell.skipped > 0;
    const text = first.text + (isPartial(cell) ? "†" : "");
    return [{ ...first, text, ...(stopped && { text: instead, tone: instead }), href: linkToJobs(cell) }, ...rest];
  };
  return {
    columns: [
      { title: sizeTitle(cells[0].variant), left: true },
      ...series.flatMap((one) => figures.map(([title]) => ({ title, group: scope.mark(one).label }))),
    ],
    rows: sizes.map((own) => [
      plain(sizeName(own[0])),
      ...series.flatMap((one) => entries(own.find((cell) => seriesId(cell) === seriesId(one)))),
    ]),
  };
}

/**
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @param {import("charts/line-chart.js").Measure} measure
 * @param {string} title
 * @param {string} note
 * @returns {Card[]}
 */
function sizeCharts(scope, cells, measure, title, note) {
  return byVariant(cells).flatMap(([variant, own]) => {
    const lines = groups(own, seriesId).map((series) => ({
      mark: scope.mark(series[0]),
      points: series.map((cell) => ({ x: sizeName(cell), cell })),
    }));
    const chart = lineChart(scope, measure, sizeTitle(own[0].variant), lines);
    const caveats = unprovenNote(own) + leftOutNote(own);
    return chart ? [{ title: `${variant}: ${title}`, note: note + caveats, half: true, chart }] : [];
  });
}
