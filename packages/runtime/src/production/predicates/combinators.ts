// A test is called with the value alone, and one that throws has failed.
import { elementsOf } from "./contents.js";
import { isArray, isNullish, isObject, typeOf } from "./kinds.js";
import { attempt, read, type Narrowed, type Predicate, type Test } from "./predicate.js";

/** A test for each field. A nested object describes a nested object. */
export interface Fields {
  readonly [key: string]: Test | Fields;
}

/** The type of the objects that pass `F`. */
export type Shaped<F> = { -readonly [K in keyof F]: F[K] extends Test ? Narrowed<F[K]> : Shaped<F[K]> };

export type FieldResults<F> = { -readonly [K in keyof F]: F[K] extends Test ? boolean : FieldResults<F[K]> };

interface Results {
  readonly [key: string]: boolean | Results;
}

type NarrowedByAll<P> = P extends readonly [infer First, ...infer Rest]
  ? Narrowed<First> & NarrowedByAll<Rest>
  : unknown;

/** A test that does not narrow must not become a predicate of `unknown`: what failed it would be `never`. */
type TestOf<T> = unknown extends T ? Test : Predicate<T>;

function passes(value: unknown, test: Test): boolean {
  return attempt(() => test(value));
}

export function not(test: Test): Test {
  return (value) => attempt(() => !test(value));
}

/** Also lets `null` and `undefined` pass. */
export function maybe<P extends Test>(test: P): TestOf<Narrowed<P> | null | undefined>;
export function maybe(test: Test): Test {
  return (value) => isNullish(value) || passes(value, test);
}

export function anyOf<P extends Test[]>(...tests: P): TestOf<Narrowed<P[number]>>;
export function anyOf(...tests: Test[]): Test {
  return (value) => tests.some((test) => passes(value, test));
}

export function allOf<P extends Test[]>(...tests: P): TestOf<NarrowedByAll<P>>;
export function allOf(...tests: Test[]): Test {
  return (value) => tests.every((test) => passes(value, test));
}

/** Every element of an array, array-like or iterable, or every value of a `Map` or another object. */
export function each(test: Test): Test {
  return (value) => isObject(value) && attempt(() => !hasElement(value, (element) => !test(element)));
}

/** At least one of the elements that `each` would test. */
export function some(test: Test): Test {
  return (value) => isObject(value) && attempt(() => hasElement(value, (element) => passes(element, test)));
}

function hasElement(collection: object, test: Test): boolean {
  for (const element of elementsOf(collection)) if (test(element)) return true;
  return false;
}

/** `each`, for arrays only. */
export function arrayOf<P extends Test>(test: P): Predicate<Narrowed<P>[]>;
export function arrayOf(test: Test): Test {
  return allOf(isArray, each(test));
}

/** An array with exactly one element for each test. */
export function tupleOf<P extends Test[]>(...tests: P): Predicate<{ [K in keyof P]: Narrowed<P[K]> }>;
export function tupleOf(...tests: Test[]): Test {
  return (value) =>
    isArray(value) && attempt(() => value.length === tests.length && tests.every((test, at) => test(value[at])));
}

/** An object whose fields pass their tests. Other fields are allowed, and a missing one is tested as `undefined`. */
export function shape<F extends Fields>(fields: F): Predicate<Shaped<F>>;
export function shape(fields: Fields): Test {
  const tests = Object.entries(fields).map(
    ([key, test]) => [key, typeof test === "function" ? test : shape(test)] as const,
  );
  return (value) => isObject(value) && attempt(() => tests.every(([key, test]) => test(read(value, key))));
}

/** A result for each field, nested as `fields` is. Every field of something that is no object fails. */
export function testFields<F extends Fields>(value: unknown, fields: F): FieldResults<F>;
export function testFields(value: unknown, fields: Fields): Results {
  const results = Object.entries(fields).map(([key, test]) => {
    let member: unknown;
    const readable = isObject(value) && attempt(() => ((member = read(value, key)), true));
    return [key, typeof test === "function" ? readable && passes(member, test) : testFields(member, test)];
  });
  return Object.fromEntries(results);
}

/** Whether every result of `testFields` is true. */
export function allPassed(results: Results): boolean {
  return attempt(() => Object.values(results).every((result) => (isObject(result) ? allPassed(result) : result)));
}

/** Whether any result of `testFields` is true. */
export function anyPassed(results: Results): boolean {
  return attempt(() => Object.values(results).some((result) => (isObject(result) ? anyPassed(result) : result)));
}

type ErrorClass = new (message: string) => Error;

/** Returns the value if it passes, and otherwise throws. The default message gives the value's type, not its content. */
export function ensure<V, P extends (value: V) => boolean>(
  value: V,
  test: P,
  message?: string,
  ErrorType?: ErrorClass,
): V & Narrowed<P>;
export function ensure(value: unknown, test: Test, message?: string, ErrorType: ErrorClass = TypeError): unknown {
  if (typeof test !== "function") {
    throw new TypeError(`ensure() takes a predicate, as in ensure(value, isEmail), and got ${typeOf(test)}`);
  }
  if (passes(value, test)) return value;
  throw new ErrorType(message ?? `Expected a value that passes ${test.name || "the predicate"}, got ${typeOf(value)}`);
}
