// A query as it is typed: turning it into a request, and remembering it in this browser.

/** @import { Draft, NamedQuery } from "./types.js" */

/** About a morning's work. */
const HISTORY_LENGTH = 30;

/**
 * @param {NamedQuery} query
 * @returns {Draft}
 */
export function draftOf({ cypher, parameters }) {
  const fields = Object.entries(parameters).map(
    ([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`,
  );
  return {
    cypher,
    parameters: fields.length > 0 ? `{${fields.join(", ")}}` : "",
  };
}

/**
 * Throws an Error that says what is wrong with the parameters.
 *
 * @param {Draft} draft
 * @returns {{ cypher: string, parameters: Record<string, unknown> }}
 */
export function statement({ cypher, parameters }) {
  try {
    const values = JSON.parse(parameters.trim() || "{}");
    if (
      values === null ||
      typeof values !== "object" ||
      Array.isArray(values)
    ) {
      throw new TypeError("not an object");
    }
    return { cypher, parameters: values };
  } catch (cause) {
    throw new Error(
      'The parameters must be a JSON object, such as {"day": "2026-03-15"}.',
      { cause },
    );
  }
}

/**
 * @param {Draft} a
 * @param {Draft} b
 */
export function same(a, b) {
  return a.cypher === b.cypher && a.parameters === b.parameters;
}

/**
 * @param {string} user
 * @returns {Draft[]} newest first
 */
export function storedHistory(user) {
  try {
    return JSON.parse(localStorage.getItem(`history of ${user}`) ?? "[]");
  } catch {
    return [];
  }
}

/**
 * @param {string} user
 * @param {Draft[]} drafts newest first
 * @returns {Draft[]} those that are kept
 */
export function storeHistory(user, drafts) {
  const kept = drafts.slice(0, HISTORY_LENGTH);
  try {
    localStorage.setItem(`history of ${user}`, JSON.stringify(kept));
  } catch {
    // Storage is full or switched off, so the history lasts only as long as the page.
  }
  return kept;
}
