/** The plugin replaces every call of these with generated code, so their bodies run only where it has not. */
import type { ErrorType, Schema, Validation } from "./types.js";

function notCompiled(name: string): never {
  throw new Error(
    `${name}() was not compiled by Typewarden. Add the plugin to this build (typewarden/vite, typewarden/babel, …), ` +
      `or run the program with "node --import typewarden/register". Import ${name} straight from "typewarden" and call it by that name.`,
  );
}

/** Whether the value is a `T`. */
export function is<T>(_value: unknown): _value is T {
  return notCompiled("is");
}

/** Returns the value if it is a `T`, and otherwise throws a `TypeViolation`, or an `ErrorType` if one is given. */
export function assert<T>(_value: unknown, _message?: string, _ErrorType?: ErrorType): T {
  return notCompiled("assert");
}

/** The value, or its first 100 violations. */
export function validate<T>(_value: unknown): Validation<T> {
  return notCompiled("validate");
}

/** A checked copy with defaults filled in and unknown keys dropped. */
export function parse<T>(_value: unknown): T {
  return notCompiled("parse");
}

export function schema<T>(): Schema<T> {
  return notCompiled("schema");
}

/** An object whose later writes are checked, or a function whose calls are. Where no guards are built, the value itself. */
export function guard<T>(value: T): T {
  return value;
}
