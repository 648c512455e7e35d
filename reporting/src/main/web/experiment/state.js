// All that decides what the page shows is in the URL, after the #, so that a link or a reload shows the same.

import { sizeKey } from "experiment/instances.js";
import { isMultiplierKey } from "experiment/multipliers.js";

/** What carries over from one view to the next, besides the values at which multipliers are held. */
const LASTING = ["experiment", "variant", "size", "encoding", "solver", "against", "readout"];

/** @returns {State} */
export function currentState() {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/**
 * @param {State} state
 * @returns {URLSearchParams} without the keys that are undefined
 */
export function toParameters(state) {
  const parameters = new URLSearchParams();
  for (const [key, value] of Object.entries(state)) {
    if (value !== undefined) parameters.set(key, value);
  }
  return parameters;
}

/**
 * The address of this view with some changes.
 * @param {State} changes
 * @returns {string}
 */
export function linkHere(changes) {
  return `#${toParameters({ ...currentState(), ...changes })}`;
}

/**
 * The address of another view under the same filters.
 * @param {string | undefined} view
 * @param {State} more
 * @returns {string}
 */
export function linkTo(view, more = {}) {
  const lasting = Object.entries(currentState()).filter(([key]) => LASTING.includes(key) || isMultiplierKey(key));
  return `#${toParameters({ ...Object.fromEntries(lasting), view, ...more })}`;
}

/**
 * The address of the jobs behind a point or a row.
 * @param {Point} point
 * @returns {string}
 */
export function linkToJobs(point) {
  return linkTo("jobs", {
    variant: point.variant,
    size: point.items === null ? undefined : sizeKey(point),
    solver: point.solver,
    encoding: point.encoding ?? undefined,
    settings: point.settings || undefined,
    rule: point.rule ?? undefined,
    multiplier: point.multiplier?.toString(),
    assignment: point.assignment_multiplier?.toString(),
    groups: point.group_multipliers ?? undefined,
  });
}
