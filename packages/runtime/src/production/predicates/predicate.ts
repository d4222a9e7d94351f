/** A function that says whether a value passes. */
export type Test = (value: unknown) => boolean;

/** A test that narrows its argument to `T`. */
export type Predicate<T> = (value: unknown) => value is T;

/** The type that a test narrows to: `unknown` for one that does not narrow. */
export type Narrowed<P> = P extends Predicate<infer T> ? T : unknown;

/**
 * Marks a value that passed a test stricter than its type. Were `isEmail` to narrow to plain `string`, TypeScript would
 * conclude that whatever fails it is no string. Plain values stay assignable, and nothing exists at run time.
 */
export interface Passed<Name extends string> {
  readonly "~passed"?: Record<Name, true>;
}

export type Class<T = unknown> = abstract new (...args: never) => T;

/** Any look at an object can throw, through a getter or a proxy. Such a value fails the test. */
export function attempt(test: () => unknown): boolean {
  try {
    return Boolean(test());
  } catch {
    return false;
  }
}

export function read(owner: unknown, key: PropertyKey): unknown {
  return (owner as Record<PropertyKey, unknown>)[key];
}

/** The `Date` of `[object Date]`. It holds across realms, but an object can claim any tag. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
