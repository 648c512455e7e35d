// Critical penalties: their spread, for knapsacks beside the theorem's bound, and each general program's own.

import { frame, referenceLines, roundUp } from "charts/axes.js";
import { count, figure, plain, significant } from "display/format.js";
import {
  byVariant,
  compareSizes,
  isProgram,
  isRawQubo,
  PROGRAM,
  sizeKey,
  sizeName,
  sizeTitle,
} from "experiment/instances.js";
import { linkTo } from "experiment/state.js";
import { paged } from "page/controls.js";

const DEFINITION = "The least penalty above which every ground state is feasible";
export const ABOUT_C = "C is the objective’s largest coefficient.";

/**
 * @param {import("experiment/scope.js").Scope} scope
 * @returns {Promise<Card[]>}
 */
export async function criticalCards(scope) {
  if (!scope.outline.series.some((series) => series.solver === "critical-penalty")) {
    const note =
      "Add the solver “critical-penalty” to the experiment to see the least penalty that each instance needs.";
    return [{ title: "Critical penalties", note }];
  }
  const spreads = (/** @type {string | undefined} */ by) =>
    scope.table("critical-penalties", { by, ...scope.sizeFilter });
  const [bySize, whole, programs] = await Promise.all([
    spreads("size"),
    spreads(scope.state.size ? "size" : undefined),
    scope.hasPrograms ? scope.table("instances", { ...scope.sizeFilter, variant: PROGRAM }) : undefined,
  ]);
  const pooled = whole.rows.filter((spread) => !isProgram(spread) || (!scope.programsApart && spread.instances > 1));
  const charts = byVariant(pooled).map(([variant, [spread]]) => ({
    title: `${variant}: critical penalties`,
    note:
      `${DEFINITION}, for ${count(spread.instances, "instance")}: ` +
      `mean ${significant(spread.mean, 2)} ${unitOf(spread)}, largest ${significant(spread.max, 2)} ${unitOf(spread)}.` +
      (isProgram(spread) ? ` ${ABOUT_C}` : "") +
      (spread.unproven > 0 ? ` For ${count(spread.unproven)} the search ran out of time, and gave a lower bound.` : ""),
    half: true,
    chart: histogram(spread),
  }));
  const tables = byVariant(bySize.rows.filter((spread) => !isProgram(spread)))
    .filter(([, sizes]) => sizes.length > 1)
    .map(([variant, sizes]) => ({
      title: `${variant}: critical penalty / R* by size`,
      half: true,
      table: {
        columns: [
          { title: sizeTitle(sizes[0]), left: true },
          ...["Instances", "Least", "Median", "Mean", "Largest"].map((title) => ({ title })),
        ],
        rows: sizes.map((size) => [
          plain(sizeName(size)),
          figure(size.instances, count),
          ...[size.min, size.median, size.mean, size.max].map((value) => figure(value, (v) => v.toFixed(2))),
        ]),
      },
    }));
  const known = programs?.rows.filter((row) => row.critical_penalty !== null && !isRawQubo(row)) ?? [];
  return [...charts, ...tables, ...(known.length > 0 ? [programTable(known)] : [])];
}

/**
 * @param {Size} size
 * @returns {string} the name of the objective's largest coefficient
 */
export function unitOf(size) {
  return isProgram(size) ? "C" : "R*";
}

/**
 * @param {InstanceRow} row
 * @returns {TableCell[]} its critical penalty, as it is and over the objective's largest coefficient
 */
export function criticalFigures(row) {
  const unproven = isProgram(row) && Number(row.critical_penalty_upper) > Number(row.critical_penalty);
  const form = (/** @type {number} */ value) =>
    (unproven ? "at least " : "") + significant(value, isProgram(row) ? 6 : 3);
  return [figure(row.critical_penalty, form), figure(row.critical_multiplier, form)];
}

/**
 * @param {InstanceRow[]} programs
 * @returns {Card}
 */
function programTable(programs) {
  const rows = programs.toSorted(compareSizes).map((row) => {
    const href = linkTo("jobs", {
      size: sizeKey(row),
      solver: "critical-penalty",
      encoding: undefined,
      assignment: undefined,
    });
    return [{ text: row.instance, tone: "name", href }, ...criticalFigures(row)];
  });
  return {
    title: "Programs: critical penalty by instance",
    note: `${DEFINITION}. ${ABOUT_C}`,
    half: true,
    ...paged("critical", {
      columns: [{ title: "Instance", left: true }, { title: "Critical penalty" }, { title: "Critical / C" }],
      rows,
    }),
  };
}

/**
 * @param {Spread} spread
 * @returns {Chart}
 */
function histogram(spread) {
  const { histogram: bars, histogram_top: top } = spread;
  const edge = (/** @type {number} */ i) => significant((top * i) / bars.length);
  const interval = Math.max(1, roundUp(Math.max(...bars) / 5));
  const max = interval * Math.ceil(Math.max(...bars) / interval);
  const data = bars.map((instances, i) => ({
    value: [(top * (i + 0.5)) / bars.length, instances],
    lines: [count(instances, "instance"), `${edge(i)} to ${edge(i + 1)} ${unitOf(spread)}`],
  }));
  return {
    legend: [],
    data: {
      columns: ["Above", "Up to", "Instances"].map((title) => ({ title })),
      rows: bars.map((instances, i) => [edge(i), edge(i + 1), instances].map(plain)),
    },
    option: (theme) =>
      frame(
        theme,
        {
          name: `Critical penalty / ${unitOf(spread)}`,
          type: "value",
          min: 0,
          max: 1.1 * top,
          interval: top / 10,
          format: (value) => significant(value),
        },
        { name: "Instances", type: "value", min: 0, max, interval },
        [
          { type: "bar", barWidth: "88%", itemStyle: { color: theme.colours[0] }, data },
          referenceLines(theme, isProgram(spread) ? [] : [{ label: "theorem’s bound", xAxis: 1 }]),
        ],
      ),
  };
}
