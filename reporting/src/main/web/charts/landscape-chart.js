// The energy of every state of a tiny instance (the paper's Figure 1).

import { dots, frame, referenceLines, roundUp } from "charts/axes.js";
import { figure, plain, significant } from "display/format.js";
import { colourOf } from "display/theme.js";
import { nthMark } from "experiment/series.js";

/** Axis steps that the linear part takes on each side of 0. */
const LINEAR_STEPS = 2;

/** @typedef {Landscape["states"][number] & { index: number, energy: number }} Level */

/**
 * @param {Landscape} landscape
 * @param {number} multiplier
 * @returns {{ levels: Level[], ground: Level[], optimum: Level | undefined }} no optimum where no state is feasible
 */
export function energies({ states }, multiplier) {
  // Rounding keeps exact ties tied.
  const round = (/** @type {number} */ value) => Number(value.toPrecision(14));
  const levels = states.map((state, index) => {
    return { ...state, index, energy: round(round(multiplier * Number(state.penalty)) - state.revenue) };
  });
  const least = Math.min(...levels.map((level) => level.energy));
  return {
    levels,
    ground: levels.filter((level) => level.energy === least),
    optimum: levels.filter((level) => level.feasible).sort((a, b) => b.revenue - a.revenue)[0],
  };
}

/**
 * Penalties dwarf the objective, so the axis is linear around the objective's worst value, which is 0 for a knapsack.
 * Above that stretch it takes a step for each decade.
 * @param {Landscape} landscape
 * @param {number} multiplier
 * @param {string} objectiveName
 * @returns {Chart}
 */
export function landscapeChart(landscape, multiplier, objectiveName) {
  const { levels, ground, optimum } = energies(landscape, multiplier);
  const worst = Math.max(...levels.map((level) => -level.revenue));
  const lowest = Math.min(ground[0].energy, optimum ? -optimum.revenue : worst);
  const unit = roundUp(worst - lowest || 1) / LINEAR_STEPS;
  const middle = unit * Math.ceil(worst / unit);
  const knee = roundUp(middle - lowest || 1);
  const place = (/** @type {number} */ energy) =>
    energy - middle <= knee
      ? (LINEAR_STEPS * (energy - middle)) / knee
      : LINEAR_STEPS + Math.log10((energy - middle) / knee);
  const format = (/** @type {number} */ step) =>
    significant(middle + (step <= LINEAR_STEPS ? (step * knee) / LINEAR_STEPS : knee * 10 ** (step - LINEAR_STEPS)), 8);
  const max = Math.ceil(Math.max(1, ...levels.map((level) => place(level.energy))));
  /** @type {[Mark, Level[]][]} */
  const kinds = [
    [{ ...nthMark("feasible", 0), dash: "none" }, levels.filter((level) => level.feasible)],
    [{ ...nthMark("infeasible", 1), dash: "none" }, levels.filter((level) => !level.feasible)],
  ];
  const datum = (/** @type {Level} */ { index, state, energy, feasible, objective }) => ({
    value: [index, place(energy)],
    lines: [state, `Energy: ${energy}`, feasible ? `${objectiveName}: ${objective}` : "Infeasible"],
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
          name: stateName(landscape),
          type: "category",
          categories: levels.map((level) => level.state),
          rotate: 60,
        },
        {
          name: max > LINEAR_STEPS ? `Energy (logarithmic above ${format(LINEAR_STEPS)})` : "Energy",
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
          referenceLines(
            theme,
            optimum ? [{ label: `optimum: ${optimum.objective}`, yAxis: place(-optimum.revenue) }] : [],
          ),
        ],
      ),
  };
}

/**
 * @param {Landscape} landscape
 * @returns {string}
 */
function stateName({ variables, decisions, every_state: everyState }) {
  if (variables === decisions) return "Decision bits";
  return everyState ? "State: decision bits, then slack bits" : "Decision bits, with the best slack";
}
