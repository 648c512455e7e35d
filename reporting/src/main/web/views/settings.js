// Gap and time against any swept setting (the paper's Figures 8 to 10). Encodings and rules count as settings here.

import { lineChart } from "charts/line-chart.js";
import { gapMeasure, MEASURES } from "charts/measures.js";
import { count, figure, leftOutNote, percent, time, unprovenNote } from "display/format.js";
import { byProblem, hasIntervals } from "experiment/instances.js";
import { BASELINE, groups, nthMark, settingsOf } from "experiment/series.js";
import { linkToJobs } from "experiment/state.js";

const MAX_LINES = 12;
/** What solvers call their number of samples. */
const SAMPLE_COUNTS = ["reads", "shots", "samples"];

/** @typedef {import("experiment/scope.js").Scope} Scope */
/** @typedef {import("charts/line-chart.js").Line} Line */

/**
 * @param {Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function settingsView(scope) {
  const cells = (await scope.rows("statistics", [])).filter((cell) => cell.encoding !== null);
  if (!cells.some((cell) => cell.answered > 0)) return scope.nothingYet();
  const charts = groups(cells, (cell) => cell.solver).flatMap((own) =>
    sweptKeys(own).flatMap((key) => settingCards(scope, own, key, cells)),
  );
  const hint = {
    title: "No setting is swept",
    note: "Give a setting a list of values, as in “qaoa: {layers: [1, 2, 3]}”, to see gap and time against it.",
  };
  return [...(charts.length > 0 ? charts : [hint]), overview(scope, cells)];
}

/**
 * @param {Cell} cell
 * @returns {Map<string, string>}
 */
function choicesOf(cell) {
  return new Map([...settingsOf(cell), ["encoding", String(cell.encoding)], ["rule", String(cell.rule)]]);
}

/**
 * @param {Cell[]} cells of one solver
 * @returns {string[]}
 */
function sweptKeys(cells) {
  const choices = cells.map(choicesOf);
  const keys = new Set(choices.flatMap((one) => [...one.keys()]));
  return [...keys].filter((key) => new Set(choices.flatMap((one) => one.get(key) ?? [])).size > 1);
}

/**
 * Gap and time for each problem.
 * @param {Scope} scope
 * @param {Cell[]} cells of one solver
 * @param {string} key
 * @param {Cell[]} all
 * @returns {Card[]}
 */
function settingCards(scope, cells, key, all) {
  const { solver } = cells[0];
  const having = cells.filter((cell) => choicesOf(cell).has(key));
  const every = linesAgainst(key, having);
  const cut =
    every.length > MAX_LINES ? ` The first ${MAX_LINES} of ${every.length} lines; the table has them all.` : "";
  return byProblem(having).flatMap(([problem, own]) => {
    const inProblem = (/** @type {Cell} */ cell) =>
      cell.variant === own[0].variant && cell.instance_id === own[0].instance_id;
    const lines = every
      .slice(0, MAX_LINES)
      .map(({ mark, points }) => ({ mark, points: points.filter(({ cell }) => inProblem(cell)) }));
    const random = solver === BASELINE ? [] : all.filter((cell) => cell.solver === BASELINE && inProblem(cell));
    const gap = gapMeasure(scope, [...own, ...random]);
    const chance = baseline(scope, key, random, gap);
    const caveats = leftOutNote(own) + cut;
    return [
      {
        title: `${problem}, ${solver}: gap against ${key}`,
        note: `${gap.name} of the ${scope.readoutName}, where feasible${own.some(hasIntervals) ? ", with 95% intervals" : ""}.${unprovenNote(own)}${caveats}`,
        chart: lineChart(scope, gap, key, [...lines, ...chance.lines], { levels: chance.levels }),
      },
      {
        title: `${problem}, ${solver}: time against ${key}`,
        note: `The mean over all ${own[0].instance === null ? "instances, " : ""}multipliers and repeats.${caveats}`,
        chart: lineChart(scope, MEASURES.cpu, key, lines),
      },
    ].map((card) => ({ ...card, half: true, note: card.chart ? card.note : "No job has a value for this." }));
  });
}

/**
 * A line for each mix of the other swept settings.
 * @param {string} key
 * @param {Cell[]} cells of one solver, which all have that setting
 * @returns {Line[]}
 */
function linesAgainst(key, cells) {
  const others = sweptKeys(cells).filter((other) => other !== key);
  const label = (/** @type {Cell} */ cell) => {
    const own = [...choicesOf(cell)].filter(([name]) => others.includes(name));
    return [cell.solver, ...own.map(([name, value]) => `${name}=${value}`)].join(" ");
  };
  const value = (/** @type {Cell} */ cell) => choicesOf(cell).get(key) ?? "";
  const numeric = cells.every((cell) => value(cell) !== "" && Number.isFinite(Number(value(cell))));
  return groups(cells, label).map((own, i) => ({
    mark: nthMark(label(own[0]), i),
    points: own.map((cell) => ({ x: numeric ? Number(value(cell)) : value(cell), cell })),
  }));
}

/**
 * The gap by chance. Against a number of samples it is a line, if random's own number is swept. Otherwise it is the
 * level of the random series that did best.
 * @param {Scope} scope
 * @param {string} key
 * @param {Cell[]} random of one problem
 * @param {import("charts/measures.js").Measure} measure
 * @returns {{ lines: Line[], levels: import("charts/line-chart.js").Level[] }}
 */
function baseline(scope, key, random, measure) {
  if (SAMPLE_COUNTS.includes(key) && sweptKeys(random).includes("samples")) {
    const lines = linesAgainst("samples", random);
    return {
      lines: lines.map((line) => ({ ...line, mark: { ...line.mark, colour: -1, dash: "dashed" } })),
      levels: [],
    };
  }
  const levels = random.flatMap((cell) => {
    const gap = scope.value(cell, measure.column);
    /** @type {Mark} */
    const mark = { ...scope.mark(cell), colour: -1, symbol: "none" };
    return gap === null ? [] : [{ mark, y: gap }];
  });
  return { lines: [], levels: levels.sort((a, b) => a.y - b.y).slice(0, 1) };
}

/**
 * @param {Scope} scope
 * @param {Cell[]} cells
 * @returns {Card}
 */
function overview(scope, cells) {
  const why = scope.bestFeasible
    ? []
    : [
        ["Penalty too weak", "too_weak_rate"],
        ["Sampler missed", "missed_rate"],
      ];
  const rates = [["Feasible", "feasible_rate"], ["Optimal", "optimal_rate"], ...why];
  return {
    title: "All series",
    note: `By each job’s ${scope.readoutName}, over all multipliers.${unprovenNote(cells)}`,
    table: {
      columns: [
        { title: scope.hasPrograms ? "Problem" : "Variant", left: true },
        { title: "Solver", left: true },
        ...["Answers", ...rates.map(([title]) => title), "Mean gap", "CPU time"].map((title) => ({ title })),
      ],
      rows: byProblem(cells).flatMap(([problem, own]) =>
        own.map((cell) => [
          { text: problem, tone: "name" },
          { text: scope.mark(cell).label, tone: "name" },
          { ...figure(cell.answered, count), href: linkToJobs(cell) },
          ...rates.map(([, column]) => figure(scope.value(cell, column), percent)),
          scope.meanGap(cell),
          figure(scope.value(cell, MEASURES.cpu.column), time),
        ]),
      ),
    },
  };
}
