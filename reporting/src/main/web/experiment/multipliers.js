// A job's multipliers: the common one, and those that groups of constraints have of their own.

/** Stands for the common multiplier where a group's name is expected. */
export const COMMON = "";

/** The one group whose multiplier has a column, a flag and a key in the URL of its own. */
export const ASSIGNMENT = "assignment";

/**
 * @param {Point} point
 * @returns {Map<string, string>} by the group's name
 */
export function groupMultipliers(point) {
  const pairs = [...(point.group_multipliers ?? "").matchAll(/(.+?)=([\d.]+)(?: |$)/gs)];
  const own = new Map(pairs.map(([, group, multiplier]) => [group, multiplier]));
  if (point.assignment_multiplier !== null) own.set(ASSIGNMENT, String(point.assignment_multiplier));
  return own;
}

/**
 * @param {Point} point
 * @returns {Map<string, string>} the common multiplier, then the groups' own
 */
export function multipliersOf(point) {
  return new Map([[COMMON, String(point.multiplier)], ...groupMultipliers(point)]);
}

/**
 * @param {string} group
 * @returns {string}
 */
export function multiplierName(group) {
  if (group === COMMON) return "Penalty multiplier";
  return group === ASSIGNMENT ? "Assignment multiplier" : `Multiplier of ${group}`;
}

/**
 * @param {string} group
 * @returns {string} the key in the URL that holds its multiplier at one value
 */
export function multiplierKey(group) {
  if (group === COMMON) return "common";
  return group === ASSIGNMENT ? group : `group.${group}`;
}

/**
 * @param {string} key in the URL
 * @returns {boolean}
 */
export function isMultiplierKey(key) {
  return [COMMON, ASSIGNMENT].map(multiplierKey).includes(key) || key.startsWith("group.");
}
