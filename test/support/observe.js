import { inspect } from "node:util";

/** Runs a fixture's `good(log)`, and records its result, its log, and the microtask in which each entry was made. */
export async function observe(module) {
  const events = [];
  let ticks = 0;
  let isRunning = true;
  const count = () => isRunning && ticks++ < 10_000 && queueMicrotask(count);
  queueMicrotask(count);
  const log = (...values) => events.push(`${ticks}: ${inspect(values, { depth: 6 })}`);
  try {
    log("result", await module.good(log));
  } finally {
    isRunning = false;
  }
  return { events, exports: surfaceOf({ ...module, bad: undefined }, 3) };
}

/** All that reflection shows of a value, but for the source text of functions. */
function surfaceOf(value, depth) {
  if (Object(value) !== value) return inspect(value);
  if (depth < 0) return typeof value;
  return Reflect.ownKeys(value).map((key) => {
    const { value: content, get, set, ...attributes } = Object.getOwnPropertyDescriptor(value, key);
    return [String(key), attributes, [content, get, set].map((part) => surfaceOf(part, depth - 1))];
  });
}

/** A violation as the fixtures state it: `kind path: expected (rule)`. */
export async function violationOf(run) {
  try {
    await run();
  } catch (error) {
    if (error?.name !== "TypeViolation") throw error;
    return `${error.kind} ${error.path}: ${error.expected}${error.rule ? ` (${error.rule})` : ""}`;
  }
  return "no violation";
}
