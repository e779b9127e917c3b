// Numbers and times as text.

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const PRECISE = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/**
 * @param {number | null} value null if it is missing
 * @returns {string}
 */
export function number(value) {
  return value === null ? "–" : (value >= 100 ? WHOLE : PRECISE).format(value);
}

/**
 * @param {number} value
 * @param {string} one
 * @param {string} [many]
 * @returns {string}
 */
export function count(value, one, many = `${one}s`) {
  return `${number(value)} ${value === 1 ? one : many}`;
}

/**
 * "50 of 4,210 contacts", or "12 contacts" when that is all of them.
 *
 * @param {number} shown
 * @param {number} total
 * @param {string} one
 * @param {string} [many]
 * @returns {string}
 */
export function share(shown, total, one, many) {
  return (
    (shown < total ? `${number(shown)} of ` : "") + count(total, one, many)
  );
}

/**
 * @param {string} instant ISO 8601, in UTC
 * @returns {string}
 */
export function dateAndTime(instant) {
  return `${instant.slice(0, 10)} ${instant.slice(11, 16)} UTC`;
}

/**
 * @param {number} share from 0 to 1
 * @returns {string}
 */
export function percent(share) {
  return `${number(share * 100)}%`;
}

/**
 * @param {string} day
 * @param {number} days negative for earlier
 * @returns {string}
 */
export function dayPlus(day, days) {
  return new Date(Date.parse(day) + days * 86_400_000)
    .toISOString()
    .slice(0, 10);
}
