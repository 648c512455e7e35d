// Quality and time by instance size (the paper's Tables 1 to 5), and for general programs by instance.

import { lineChart } from "charts/line-chart.js";
import { MEASURES } from "charts/measures.js";
import { figure, gapFigure, leftOutNote, percent, plain, time, unprovenNote } from "display/format.js";
import { byVariant, compareSizes, hasIntervals, sizeKey, sizeName, sizeTitle, sizeWord } from "experiment/instances.js";
import { groups, seriesId } from "experiment/series.js";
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
  /** @type {Figures} */
  const quality = [
    ["Feasible", (cell) => figure(scope.value(cell, "feasible_rate"), percent)],
    ["Optimal", (cell) => figure(scope.value(cell, "optimal_rate"), percent)],
    ["Gap", (cell) => scope.meanGap(cell)],
    ["Gap of misses", (cell) => gapFigure(scope.value(cell, "mean_gap_of_misses"), cell.optimum_proven)],
  ];
  /** @type {Figures} */
  const times = [
    ["CPU time", (cell) => figure(scope.value(cell, MEASURES.cpu.column), time)],
    ["To solution", (cell) => figure(scope.value(cell, MEASURES.tts.column), time)],
  ];
  const overAll = `By each job’s ${scope.readoutName}, over all multipliers.`;
  const withBars = overAll + (sampled.some(hasIntervals) ? " Bars are 95% intervals." : "");
  return [
    ...byVariant(sampled).map(([variant, own]) => ({
      title: `${variant}: quality by ${sizeWord(own)}`,
      note: `${overAll} Gap: the mean over feasible answers. Gap of misses: over those that are not optimal.${zeroNote(scope, own)}${unprovenNote(own)}${partialNote(own)}`,
      table: sizeTable(scope, own, quality),
    })),
    ...sizeCharts(scope, sampled, MEASURES.optimal, "optimal answers", withBars),
    ...sizeCharts(
      scope,
      sampled,
      MEASURES.gap,
      "gap",
      `${withBars} Only feasible answers have a gap.${zeroNote(scope, sampled)}`,
    ),
    ...byVariant(cells).map(([variant, own]) => ({
      title: `${variant}: time by ${sizeWord(own)}`,
      note: `Mean CPU time per job, and the median CPU time to see the optimum with probability 99%.${partialNote(own)}`,
      table: sizeTable(scope, own, times),
    })),
    ...sizeCharts(
      scope,
      cells,
      MEASURES.tts,
      "time to solution",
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
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @returns {string} a sentence for a card's note, or nothing
 */
function zeroNote(scope, cells) {
  return cells.some((cell) => scope.hasOnlyAbsoluteGap(cell))
    ? " Where the optimum is 0 there is no gap in percent, and the table says how far off the answers are."
    : "";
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
  const sizes = groups(cells, sizeKey).sort(([a], [b]) => compareSizes(a, b));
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
      { title: sizeTitle(cells[0]), left: true },
      ...series.flatMap((one) => figures.map(([title]) => ({ title, group: scope.mark(one).label }))),
    ],
    rows: sizes.map((own) => [
      { text: sizeName(own[0]), tone: "name" },
      ...series.flatMap((one) => entries(own.find((cell) => seriesId(cell) === seriesId(one)))),
    ]),
  };
}

/**
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @param {import("charts/measures.js").Measure} measure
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
    const chart = lineChart(scope, measure, sizeTitle(own[0]), lines);
    const caveats = unprovenNote(own) + leftOutNote(own);
    return chart
      ? [{ title: `${variant}: ${title} by ${sizeWord(own)}`, note: note + caveats, half: true, chart }]
      : [];
  });
}
