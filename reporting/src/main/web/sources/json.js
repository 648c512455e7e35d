// Reads the API's JSON, in which exact decimals can have more digits than a number holds.

const KEYS = "(assignment_)?(multiplier(_from|_to)?|lambda)|\\w*(objective|optimum|absolute_gap)|energy|seed";
const EXACT = new RegExp(`^(${KEYS})$`);
const LONG_VALUE = new RegExp(`"(${KEYS})":[-\\d.]{16}`);

/**
 * Such a decimal stays text. A browser that does not pass a value's source text rounds it.
 * @template T
 * @param {string} text
 * @returns {T}
 */
export function parseExactly(text) {
  /** @type {(key: string, value: unknown, context?: { source?: string }) => unknown} */
  const revive = (key, value, context) => {
    const source = context?.source ?? "";
    return source.length > 15 && typeof value === "number" && EXACT.test(key) ? source : value;
  };
  return JSON.parse(text, LONG_VALUE.test(text) ? revive : undefined);
}
