// The commands that repeat a job.

import { ASSIGNMENT, groupMultipliers } from "experiment/multipliers.js";
import { settingsOf } from "experiment/series.js";

/**
 * @param {string} word
 * @returns {string} as a POSIX shell reads it back
 */
export function quoted(word) {
  return /^[\w.,:/+-][\w.,:/+=-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * A value that starts like an option, or like a file of options, is joined to its name.
 * @param {string} name
 * @param {Decimal | null} value
 * @returns {string[]}
 */
function option(name, value) {
  if (value === null) return [];
  const text = String(value);
  return [`--${name}${/^[-@]/.test(text) ? "=" : " "}${quoted(text)}`];
}

/**
 * @param {Job} job
 * @returns {{ short: string, full: string }} by the job's id, and with everything spelt out, for changing
 */
export function commands(job) {
  const full = [
    ...option("instance", job.instance),
    ...option("solver", job.solver),
    ...[...settingsOf(job)].flatMap(([name, value]) => option("set", `${name}=${value}`)),
    ...option("encoding", job.encoding),
    ...option("rule", job.rule),
    ...option("multiplier", job.multiplier),
    ...[...groupMultipliers(job)].flatMap(([group, multiplier]) =>
      group === ASSIGNMENT ? option("assignment-multiplier", multiplier) : option("group", `${group}=${multiplier}`),
    ),
    ...option("seed", job.seed),
  ];
  const solve = (/** @type {string[]} */ options) => ["qgrid solve run.avro", ...options].join(" ");
  return { short: solve(option("job", job.job_id)), full: solve(full) };
}
