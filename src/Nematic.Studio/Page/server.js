/** @import { Finding } from "./types.js" */

/** The server's reasons for not doing what was asked. */
export class Refusal extends Error {
  /** @param {Finding[]} findings */
  constructor(findings) {
    super(findings[0]?.message);
    this.findings = findings;
  }
}

/**
 * @param {string} route
 * @param {object} [body] A file goes as it is, and anything else as JSON.
 */
export async function request(route, body) {
  const options = body && { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(`api/${route}`, options).catch(() => null);
  if (response?.ok) {
    return response;
  }
  const answer = await response?.json().catch(() => null);
  const message = body instanceof Blob
    ? "The file was not taken: it may be too large, or the studio has stopped."
    : "The studio does not answer. Start it again with: nematic studio";
  throw new Refusal(answer?.findings ?? [{ severity: "error", code: "no-answer", message, cells: [], mend: [] }]);
}

/**
 * @template T
 * @param {string} route
 * @param {object} [body]
 * @returns {Promise<T>}
 */
export async function ask(route, body) {
  return (await request(route, body)).json();
}

/**
 * Runs a task once more after the run that is under way, however often it is asked for meanwhile.
 * So answers cannot overtake each other, and fast typing does not queue up.
 * @param {() => Promise<void>} task
 */
export function coalesced(task) {
  /** @type {Promise<void> | null} */
  let waiting = null;
  let last = Promise.resolve();
  const start = () => {
    waiting = null;
    return task();
  };
  return () => (waiting ??= last = last.then(start, start));
}
