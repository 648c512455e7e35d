// The energy of every state of a tiny instance (the paper's Figure 1).

import { frame, referenceLines, roundUp } from "charts/axes.js";
import { figure, plain, significant } from "display/format.js";
import { colourOf } from "display/theme.js";
import { nthMark } from "experiment/series.js";

/** Axis steps that the linear part takes on each side of 0. */
const LINEAR_STEPS = 2;

/** @typedef {{ index: number, state: string, revenue: number, feasible: boolean, energy: number }} Level */

/**
 * @param {Landscape} landscape
 * @param {number} multiplier
 * @returns {{ levels: Level[], ground: Level[], optimum: number }}
 */
export function energies({ states }, multiplier) {
  // Rounding keeps exact ties tied.
  const round = (/** @type {number} */ value) => Number(value.toPrecision(14));
  const levels = states.map(({ state, revenue, penalty, feasible }, index) => {
    return { index, state, revenue, feasible, energy: round(round(multiplier * Number(penalty)) - revenue) };
  });
  const least = Math.min(...levels.map((level) => level.energy));
  return {
    levels,
    ground: levels.filter((level) => level.energy === least),
    optimum: Math.max(...levels.filter((level) => level.feasible).map((level) => level.revenue)),
  };
}

/**
 * Penalties dwarf revenues, so the axis is linear up to the largest revenue and then takes a step for each decade.
 * @param {Landscape} landscape
 * @param {number} multiplier
 * @returns {Chart}
 */
export function landscapeChart(landscape, multiplier) {
  const { levels, ground, optimum } = energies(landscape, multiplier);
  const knee = roundUp(Math.max(optimum, ...levels.map((level) => -level.energy)) || 1);
  const place = (/** @type {number} */ energy) =>
    energy <= knee ? (LINEAR_STEPS * energy) / knee : LINEAR_STEPS + Math.log10(energy / knee);
  const format = (/** @type {number} */ step) =>
    significant(step <= LINEAR_STEPS ? (step * knee) / LINEAR_STEPS : knee * 10 ** (step - LINEAR_STEPS));
  const max = Math.ceil(Math.max(1, ...levels.map((level) => place(level.energy))));
  /** @type {[Mark, Level[]][]} */
  const kinds = [
    [{ ...nthMark("feasible", 0), dash: "none" }, levels.filter((level) => level.feasible)],
    [{ ...nthMark("infeasible", 1), dash: "none" }, levels.filter((level) => !level.feasible)],
  ];
  const datum = (/** @type {Level} */ { index, state, energy, feasible, revenue }) => ({
    value: [index, place(energy)],
    lines: [state, `Energy: ${energy}`, feasible ? `Revenue: ${revenue}` : "Infeasible"],
  });
  const size = levels.length > 128 ? 5 : 9;
  return {
    legend: kinds.map(([mark]) => mark),
    data: {
      columns: ["State", "Energy", "Feasible"].map((title) => ({ title })),
      rows: levels.map((level) => [plain(level.state), figure(level.energy, String), plain(level.feasible)]),
    },
    option: (theme) =>
      frame(
        theme,
        {
          name: landscape.every_state ? "State: decision bits, then slack bits" : "Decision bits, with the best slack",
          type: "category",
          categories: levels.map((level) => level.state),
          rotate: 60,
        },
        {
          name: `Energy (logarithmic above ${significant(knee)})`,
          type: "value",
          min: -LINEAR_STEPS,
          max,
          interval: 1,
          format,
        },
        [
          ...kinds.map(([mark, own]) => dots(mark.symbol, size, { color: colourOf(mark, theme) }, own.map(datum))),
          dots(
            "circle",
            size + 11,
            { color: "transparent", borderColor: theme.text, borderWidth: 1.5 },
            ground.map(datum),
          ),
          referenceLines(theme, [{ label: `optimum: ${optimum}`, yAxis: place(-optimum) }]),
        ],
      ),
  };
}

/**
 * @param {string} symbol
 * @param {number} symbolSize
 * @param {{ color: string, borderColor?: string, borderWidth?: number }} itemStyle
 * @param {{ value: number[] }[]} data
 * @returns {ChartSeries}
 */
function dots(symbol, symbolSize, itemStyle, data) {
  return { type: "scatter", symbol, symbolSize, itemStyle: { opacity: 1, ...itemStyle }, progressive: 0, data };
}
