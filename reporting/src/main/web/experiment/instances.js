// What figures are grouped by: knapsacks by variant and size, and general programs by instance.

import { groupMultipliers } from "experiment/multipliers.js";
import { groups } from "experiment/series.js";

export const PROGRAM = "program";

/**
 * @param {{ variant: string }} row
 * @returns {boolean} whether it is of general programs, and not of knapsacks
 */
export function isProgram(row) {
  return row.variant === PROGRAM;
}

/**
 * @param {Size} row
 * @returns {boolean} whether it is of a program without constraints, on which no penalty has any effect
 */
export function isRawQubo(row) {
  return isProgram(row) && row.constraints === 0;
}

/**
 * Intervals say how a figure varies from one instance to the next, so they say nothing about a program on its own.
 * @param {Cell} row
 * @returns {boolean}
 */
export function hasIntervals(row) {
  return row.instance_id === null;
}

/**
 * @param {Size} row
 * @returns {string}
 */
export function variantName(row) {
  return isProgram(row) ? "Programs" : row.variant.toUpperCase();
}

/**
 * @param {Size} size
 * @returns {string}
 */
export function dimensions(size) {
  return `${size.items} × ${size.constraints}`;
}

/**
 * Programs of one size have nothing else in common, so each counts as a size of its own.
 * @param {Size} size
 * @returns {string}
 */
export function sizeName(size) {
  return isProgram(size) ? String(size.instance) : dimensions(size);
}

/**
 * @param {Size} size
 * @returns {string} as the URL has it
 */
export function sizeKey(size) {
  return isProgram(size) ? String(size.instance_id) : `${size.items}x${size.constraints}`;
}

/**
 * @param {string | undefined} key as the URL has it
 * @returns {State} as the API takes it
 */
export function sizeParameters(key) {
  const [, items, constraints] = key?.match(/^(\d+)x(\d+)$/) ?? [];
  return items === undefined ? { instance_id: key } : { items, constraints };
}

/**
 * @param {Size} size
 * @returns {string} a heading for its `sizeName`
 */
export function sizeTitle(size) {
  if (isProgram(size)) return "Instance";
  return size.variant === "mukp" ? "Items × knapsacks" : "Items × dimensions";
}

/**
 * @param {Size[]} sizes
 * @returns {string} what tells them apart
 */
export function sizeWord(sizes) {
  if (!sizes.some(isProgram)) return "size";
  return sizes.every(isProgram) ? "instance" : "size or instance";
}

/**
 * Knapsacks by size, then programs by name.
 * @param {Size} a
 * @param {Size} b
 * @returns {number}
 */
export function compareSizes(a, b) {
  if (isProgram(a) && isProgram(b)) return sizeName(a).localeCompare(sizeName(b), "en", { numeric: true });
  return (
    Number(isProgram(a)) - Number(isProgram(b)) ||
    Number(a.items) - Number(b.items) ||
    Number(a.constraints) - Number(b.constraints)
  );
}

/**
 * @template {Size} T
 * @param {T[]} rows
 * @returns {[string, T[]][]} each variant's name, with its rows
 */
export function byVariant(rows) {
  return groups(rows, (row) => row.variant)
    .sort((a, b) => a[0].variant.localeCompare(b[0].variant))
    .map((group) => [variantName(group[0]), group]);
}

/**
 * A knapsack variant, one program, or the pooled programs in which the same groups have multipliers of their own.
 * @param {Point} point
 * @returns {string}
 */
export function problemName(point) {
  if (!isProgram(point)) return variantName(point);
  const names = [...groupMultipliers(point).keys()].join(", ");
  return point.instance ?? variantName(point) + (names && ` with ${names}`);
}

/**
 * @template {Point} T
 * @param {T[]} rows
 * @returns {[string, T[]][]} each `problemName` with its rows, knapsacks first
 */
export function byProblem(rows) {
  const order = (/** @type {T} */ row) => `${row.variant} ${problemName(row)}`;
  return groups(rows, (row) => `${order(row)} ${row.instance_id}`)
    .sort(([a], [b]) => order(a).localeCompare(order(b), "en", { numeric: true }))
    .map((group) => [problemName(group[0]), group]);
}
