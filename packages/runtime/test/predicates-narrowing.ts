// Compiled, never run: each line is a claim about a type.
import * as p from "../src/production/predicates/index.js";

export function passing(value: unknown): void {
  if (p.isEmail(value)) value satisfies string;
  if (p.isInteger(value)) value satisfies number;
  if (p.isValidDate(value)) value satisfies Date;
  if (p.isElement(value)) value satisfies Element;
  if (p.isBoxed(value, "string")) value.toUpperCase();
  if (p.isInstanceOf(value, RangeError)) value satisfies RangeError;
  if (p.isOneOf(value, ["a", "b"])) value satisfies "a" | "b";
  if (p.anyOf(p.isString, p.isNull)(value)) value satisfies string | null;
  if (p.allOf(p.isInteger, p.isPositive, p.not(p.isEven))(value)) value satisfies number;
  if (p.tupleOf(p.isString, p.isBoolean)(value)) value satisfies [string, boolean];
  const isUser = p.shape({ tags: p.arrayOf(p.isString), home: { city: p.maybe(p.isString) } });
  if (isUser(value)) value satisfies { tags: string[]; home: { city: string | null | undefined } };
  p.testFields(value, { home: { city: p.isString } }).home.city satisfies boolean;
}

export function ensuring(value: unknown, count: number): void {
  let port = p.ensure(value, p.isInteger);
  port = 80;
  port satisfies number;
  p.ensure(count, (number) => number > 1) satisfies number;
  // @ts-expect-error A test that does not narrow leaves the type alone.
  p.ensure(value, p.not(p.isNull)) satisfies string;
}

/** A value that fails a test stricter than its type keeps that type. */
export function failing(
  text: string,
  count: number,
  date: Date,
  list: string[],
  role: "a" | "b",
  data: Record<string, unknown>,
): void {
  if (!p.isEmail(text)) text.trim();
  if (!p.isNonEmpty(text)) text.trim();
  if (!p.isNonEmpty(list)) list.push("a");
  if (!p.isPlainObject(data)) data.key = 1;
  if (!p.isValidDate(date)) date.getTime();
  if (!p.isInteger(count)) count.toFixed();
  if (!p.isNoValue(count)) count.toFixed();
  if (p.isInteger(count) && !p.isEven(count)) count.toFixed();
  if (!p.matches(role, /a/)) role.trim();
  if (!p.maybe(p.isEmpty)(text)) text.trim();
}
