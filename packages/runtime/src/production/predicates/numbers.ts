import type { Passed } from "./predicate.js";

type Numeric = number | bigint;

function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint";
}

export function isInteger<V>(value: V): value is V & number & Passed<"integer"> {
  return Number.isInteger(value);
}

/** A finite number with a fractional part. */
export function isNonInteger<V>(value: V): value is V & number & Passed<"non-integer"> {
  return Number.isFinite(value) && !Number.isInteger(value);
}

export function isFiniteNumber<V>(value: V): value is V & number & Passed<"finite"> {
  return Number.isFinite(value);
}

export function isInfinite<V>(value: V): value is V & number & Passed<"infinite"> {
  return value === Infinity || value === -Infinity;
}

export function isNaNValue<V>(value: V): value is V & number & Passed<"NaN"> {
  return Number.isNaN(value);
}

export function isEven<V>(value: V): value is V & Numeric & Passed<"even"> {
  return typeof value === "bigint" ? value % 2n === 0n : typeof value === "number" && value % 2 === 0;
}

export function isOdd<V>(value: V): value is V & Numeric & Passed<"odd"> {
  return typeof value === "bigint" ? value % 2n !== 0n : typeof value === "number" && Math.abs(value % 2) === 1;
}

export function isPositive<V>(value: V): value is V & Numeric & Passed<"positive"> {
  return isNumeric(value) && value > 0;
}

export function isNegative<V>(value: V): value is V & Numeric & Passed<"negative"> {
  return isNumeric(value) && value < 0;
}

/** Numbers count as the decimals that they print as, so 0.3 is divisible by 0.1 although `0.3 % 0.1` is not 0. */
export function isDivisibleBy<V>(value: V, divisor: Numeric): value is V & Numeric & Passed<"divisible"> {
  if (!isFiniteNumeric(value) || !isFiniteNumeric(divisor) || !divisor) return false;
  if (typeof value === "number" && typeof divisor === "number") {
    if (value % divisor === 0) return true;
    if (Number.isSafeInteger(value) && Number.isInteger(divisor)) return false;
  }
  const [digits, exponent] = decimalOf(value);
  const [divisorDigits, divisorExponent] = decimalOf(divisor);
  const scale = 10n ** BigInt(Math.abs(exponent - divisorExponent));
  return (exponent < divisorExponent ? digits % (divisorDigits * scale) : (digits * scale) % divisorDigits) === 0n;
}

function isFiniteNumeric(value: unknown): value is Numeric {
  return typeof value === "bigint" || Number.isFinite(value);
}

/** 1.25 is `[125n, -2]`. */
function decimalOf(value: Numeric): [digits: bigint, exponent: number] {
  if (typeof value === "bigint") return [value, 0];
  const [mantissa = "", exponent = 0] = String(value).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

export function isGreaterThan<V>(value: V, limit: Numeric): value is V & Numeric & Passed<"greater"> {
  return isNumeric(value) && isNumeric(limit) && value > limit;
}

export function isLessThan<V>(value: V, limit: Numeric): value is V & Numeric & Passed<"less"> {
  return isNumeric(value) && isNumeric(limit) && value < limit;
}

export function isAtLeast<V>(value: V, limit: Numeric): value is V & Numeric & Passed<"at-least"> {
  return isNumeric(value) && isNumeric(limit) && value >= limit;
}

export function isAtMost<V>(value: V, limit: Numeric): value is V & Numeric & Passed<"at-most"> {
  return isNumeric(value) && isNumeric(limit) && value <= limit;
}

/** Strictly between the bounds, which may come in either order. */
export function isBetween<V>(value: V, a: Numeric, b: Numeric): value is V & Numeric & Passed<"between"> {
  return (isGreaterThan(value, a) && isLessThan(value, b)) || (isGreaterThan(value, b) && isLessThan(value, a));
}

/** Between the bounds or on one. They may come in either order. */
export function isInRange<V>(value: V, a: Numeric, b: Numeric): value is V & Numeric & Passed<"in-range"> {
  return (isAtLeast(value, a) && isAtMost(value, b)) || (isAtLeast(value, b) && isAtMost(value, a));
}
