// What a job's decision bits mean in a general program: the variables' values, and the constraints that they break.

/**
 * @typedef {object} BrokenRow
 * @property {ProgramSheet["constraints"][number]} constraint
 * @property {string} load the row's left-hand side, in the user's units
 * @property {string} violation in the user's units
 * @property {number} penalty
 */

/**
 * value = low + the worths of the variable's bits that are set.
 * @param {ProgramSheet} sheet
 * @param {string} selection
 * @returns {number[]} one per variable
 */
export function valuesOf({ variables }, selection) {
  let bit = 0;
  return variables.map(({ low, worths }) =>
    worths.reduce((value, worth) => (selection[bit++] === "1" ? value + worth : value), low),
  );
}

/**
 * @param {Job} job
 * @param {string} group
 * @returns {Decimal | null} null where the job's solver uses no penalty
 */
export function lambdaOf(job, group) {
  return job.lambdas && Object.hasOwn(job.lambdas, group) ? job.lambdas[group] : job.lambda;
}

/**
 * Works in each row's whole numbers, as the solvers do, so that 0.1 and 0.2 fit into 0.3. In those numbers,
 * penalty = lambda * violation^2, and the rule `balanced` multiplies that by the row's factor.
 * @param {ProgramSheet} sheet
 * @param {number[]} values
 * @param {Job} job
 * @returns {BrokenRow[]} the largest penalty first
 */
export function brokenRows({ constraints }, values, job) {
  const broken = constraints.flatMap((constraint) => {
    const { variables, coefficients, low, high, decimals, group } = constraint;
    const whole = (/** @type {number} */ amount) => BigInt(amount.toFixed(decimals).replace(".", ""));
    const load = variables.reduce(
      (sum, variable, k) => (values[variable] === 0 ? sum : sum + whole(coefficients[k]) * BigInt(values[variable])),
      0n,
    );
    const [short, over] = [low === null ? 0n : whole(low) - load, high === null ? 0n : load - whole(high)];
    const violation = short > over ? short : over;
    if (violation <= 0n) return [];
    const factor = job.rule === "balanced" ? Number(constraint.balanced_factor) : 1;
    const penalty = Number(lambdaOf(job, group)) * factor * Number(violation) ** 2;
    return [{ constraint, load: unscaled(load, decimals), violation: unscaled(violation, decimals), penalty }];
  });
  return broken.sort((a, b) => b.penalty - a.penalty);
}

/**
 * @param {bigint} whole
 * @param {number} decimals
 * @returns {string} whole / 10^decimals, exactly
 */
function unscaled(whole, decimals) {
  const digits = String(whole < 0n ? -whole : whole).padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  return `${whole < 0n ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, "");
}
