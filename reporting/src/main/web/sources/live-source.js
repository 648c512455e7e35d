// Figures from the aggregator's REST API.

import { currentState, linkHere, toParameters } from "experiment/state.js";
import { parseExactly } from "sources/json.js";

const TOKEN_KEY = "qgrid-token";
const RETRY_MILLIS = 1000;
/** Events come twice a second, so this much silence means a dead connection. */
const SILENCE_MILLIS = 10_000;

/** The aggregator wants a token, or another one. */
export class Unauthorised extends Error {}

/** @param {string} token */
export function rememberToken(token) {
  sessionStorage.setItem(TOKEN_KEY, token.trim().replace(/[^ -~]/g, "?"));
}

/** @returns {boolean} */
export function hasToken() {
  return sessionStorage.getItem(TOKEN_KEY) !== null;
}

/** A token in the address moves to the tab's storage, so that copied links do not carry it. */
export function takeTokenFromAddress() {
  const { token } = currentState();
  if (token === undefined) return;
  rememberToken(token);
  history.replaceState(null, "", linkHere({ token: undefined }));
}

/**
 * @param {string} path
 * @param {State} parameters
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>}
 */
async function get(path, parameters = {}, signal = undefined) {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const headers = token ? { Authorization: `Bearer ${token}` } : undefined;
  const response = await fetch(`api/v1/${path}?${toParameters(parameters)}`, { headers, signal });
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({ error: `the aggregator answered ${response.status}` }));
  throw response.status === 401 ? new Unauthorised(error) : new Error(error);
}

/**
 * @template T
 * @param {string[]} segments
 * @param {State} [parameters]
 * @returns {Promise<T>}
 */
async function ask(segments, parameters) {
  return parseExactly(await (await get(segments.map(encodeURIComponent).join("/"), parameters)).text());
}

/** An instance never changes and can be large, so the last one is kept. @type {{ path: string, sheet: Sheet } | undefined} */
let kept;

/** @type {Source["sheet"]} */
async function sheet(id, instanceId) {
  const path = `${id}/${instanceId}`;
  if (kept?.path !== path) kept = { path, sheet: await ask(["experiments", id, "instances", instanceId]) };
  return kept.sheet;
}

/**
 * Reads server-sent events until they end. EventSource would do, but cannot send a token.
 * @param {(status: Status) => void} onStatus
 */
async function listen(onStatus) {
  const connection = new AbortController();
  const countdown = () => setTimeout(() => connection.abort(), SILENCE_MILLIS);
  let silence = countdown();
  const body = (await get("events", {}, connection.signal)).body;
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    clearTimeout(silence);
    silence = countdown();
    const lines = (unread + chunk.value).split("\n");
    unread = lines.pop() ?? "";
    const latest = lines.findLast((line) => line.startsWith("data:"));
    if (latest) onStatus(JSON.parse(latest.slice("data:".length)));
  }
}

/** @type {Source} */
export const liveSource = {
  live: true,
  async watch(onStatus, onLoss) {
    for (;;) {
      onLoss(
        await listen(onStatus).then(
          () => new Error("the connection ended"),
          (cause) => cause,
        ),
      );
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS));
    }
  },
  outline: (id) => ask(["experiments", id, "outline"]),
  table: (id, name, parameters) => ask(["experiments", id, name], parameters),
  sheet,
  landscape: (id, instanceId, encoding) => ask(["experiments", id, "instances", instanceId, "landscape"], { encoding }),
  deadLetters: () => ask(["dead-letters"], { limit: "100" }),
  file: async (id, name) => (await get(`experiments/${encodeURIComponent(id)}/files/${name}`)).blob(),
};
