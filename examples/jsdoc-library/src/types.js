/** @typedef {"EUR" | "USD"} Currency */

/**
 * @typedef {object} Money
 * @property {number} cents
 * @property {Currency} currency
 */

export {};
