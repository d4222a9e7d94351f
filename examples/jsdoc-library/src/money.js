/** @import { Money } from "./types.js" */

/**
 * Splits an amount into parts that differ by at most a cent.
 * @param {Money} money
 * @param {number} [parts]
 * @returns {Money[]}
 */
export function split({ cents, currency }, parts = 2) {
  return Array.from({ length: parts }, (_, index) => ({ cents: Math.floor((cents + index) / parts), currency }));
}
