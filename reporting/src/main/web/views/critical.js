// The spread of critical penalties: how far below the theorem's bound the instances' true thresholds lie.

import { frame, referenceLines, roundUp } from "charts/axes.js";
import { count, figure, plain, significant, sizeName, sizeTitle } from "display/format.js";
import { byVariant } from "experiment/series.js";

const X_NAME = "Critical penalty / R*";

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
  const [bySize, whole] = await Promise.all([spreads("size"), spreads(scope.state.size ? "size" : undefined)]);
  const charts = byVariant(whole.rows).map(([variant, [spread]]) => ({
    title: `${variant}: critical penalties`,
    note:
      `The least penalty above which every ground state is feasible, for ${count(spread.instances, "instance")}: ` +
      `mean ${significant(spread.mean, 2)} R*, largest ${significant(spread.max, 2)} R*.` +
      (spread.unproven > 0 ? ` For ${count(spread.unproven)} the search ran out of time, and gave a lower bound.` : ""),
    half: true,
    chart: histogram(spread),
  }));
  const tables = byVariant(bySize.rows)
    .filter(([, sizes]) => sizes.length > 1)
    .map(([variant, sizes]) => ({
      title: `${variant}: critical penalty / R* by size`,
      half: true,
      table: {
        columns: [
          { title: sizeTitle(sizes[0].variant), left: true },
          ...["Instances", "Least", "Median", "Mean", "Largest"].map((title) => ({ title })),
        ],
        rows: sizes.map((size) => [
          plain(sizeName(size)),
          figure(size.instances, count),
          ...[size.min, size.median, size.mean, size.max].map((value) => figure(value, (v) => v.toFixed(2))),
        ]),
      },
    }));
  return [...charts, ...tables];
}

/**
 * @param {Spread} spread
 * @returns {Chart}
 */
function histogram({ histogram: bars }) {
  const edge = (/** @type {number} */ i) => significant(i / bars.length);
  const interval = Math.max(1, roundUp(Math.max(...bars) / 5));
  const max = interval * Math.ceil(Math.max(...bars) / interval);
  const data = bars.map((instances, i) => ({
    value: [(i + 0.5) / bars.length, instances],
    lines: [count(instances, "instance"), `${edge(i)} to ${edge(i + 1)} R*`],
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
        { name: X_NAME, type: "value", min: 0, max: 1.1, interval: 0.1 },
        { name: "Instances", type: "value", min: 0, max, interval },
        [
          { type: "bar", barWidth: "88%", itemStyle: { color: theme.colours[0] }, data },
          referenceLines(theme, [{ label: "theorem’s bound", xAxis: 1 }]),
        ],
      ),
  };
}
