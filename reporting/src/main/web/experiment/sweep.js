// The multipliers that some cells vary. A chart runs along one of them, and holds each of the others at one value.

import { isProgram } from "experiment/instances.js";
import { COMMON, multiplierKey, multiplierName, multipliersOf } from "experiment/multipliers.js";
import { groups } from "experiment/series.js";

export class Sweep {
  /**
   * @param {import("experiment/scope.js").Scope} scope
   * @param {Cell[]} cells by multiplier
   */
  constructor(scope, cells) {
    this.points = cells.map((cell) => ({ cell, at: multipliersOf(cell) }));
    const names = [...new Set(this.points.flatMap(({ at }) => [...at.keys()]))];
    /** Each multiplier's values, ascending, by its group. */
    this.values = new Map(
      names.map((group) => [group, ascending(this.points.flatMap(({ at }) => at.get(group) ?? []))]),
    );
    /** The groups whose multiplier takes several values. */
    this.swept = names.filter((group) => Number(this.values.get(group)?.length) > 1);
    /** The group whose multiplier is on the x axis. */
    this.along =
      this.swept.find((group) => multiplierKey(group) === scope.state.against) ??
      (cells.every(isProgram) ? this.swept[0] : undefined) ??
      COMMON;
    const chosen = new Map(
      names.flatMap((group) => {
        const value = scope.state[multiplierKey(group)];
        return value === undefined || group === this.along ? [] : [[group, value]];
      }),
    );
    const best = scope.hasPrograms
      ? bestPoint(
          scope,
          this.points.filter(({ at }) => agrees(at, chosen)),
        )
      : undefined;
    /** The value of each multiplier that is not on the x axis. */
    this.held = new Map(
      [...this.values]
        .filter(([group]) => group !== this.along)
        .map(([group, values]) => [group, chosen.get(group) ?? best?.get(group) ?? nearestToOne(values)]),
    );
  }

  /**
   * The cells at the held values.
   * @param {string} [across] a second group whose multiplier may vary
   * @returns {Cell[]}
   */
  slice(across = this.along) {
    const held = new Map([...this.held].filter(([group]) => group !== across));
    return this.points
      .filter(({ at }) => at.has(this.along) && at.has(across) && agrees(at, held))
      .map(({ cell }) => cell);
  }

  /**
   * @param {string} [across] as for `slice`
   * @returns {string} sentences for a card's note that give the held values, or nothing
   */
  heldNote(across) {
    return [...this.held]
      .filter(([group]) => group !== across)
      .map(([group, value]) => ` ${multiplierName(group)}: ${value}.`)
      .join("");
  }
}

/**
 * @param {string[]} multipliers
 * @returns {string[]} each once
 */
export function ascending(multipliers) {
  return [...new Set(multipliers)].sort((a, b) => Number(a) - Number(b));
}

/**
 * A point without one of these groups agrees with any value of it.
 * @param {Map<string, string>} point
 * @param {Map<string, string>} held
 * @returns {boolean}
 */
function agrees(point, held) {
  return [...held].every(([group, value]) => Number(point.get(group) ?? value) === Number(value));
}

/**
 * @param {string[]} values
 * @returns {string}
 */
function nearestToOne(values) {
  return values.toSorted((a, b) => Math.abs(Number(a) - 1) - Math.abs(Number(b) - 1))[0];
}

/**
 * A program's useful multipliers can lie far from 1, where its charts would be empty.
 * @param {import("experiment/scope.js").Scope} scope
 * @param {{ cell: Cell, at: Map<string, string> }[]} points
 * @returns {Map<string, string> | undefined} the multipliers at which the series' scores add up to the most
 */
function bestPoint(scope, points) {
  const totals = groups(points, ({ at }) => JSON.stringify([...at])).map((own) => ({
    at: own[0].at,
    score: own.reduce((sum, { cell }) => sum + (scope.value(cell, "score") ?? 0), 0),
  }));
  return totals.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.at;
}
