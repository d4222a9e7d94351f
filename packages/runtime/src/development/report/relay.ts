/** Some guards are called back by the runtime, as when a promise has settled. Our frames are kept out of their stacks. */
import { apply, captureStackTrace } from "../builtins.js";

/** The runtime's function that the program called, for the innermost call back that is under way. */
let entrance: object | undefined;

/** Calls back the program from within `from`. Its name is how a stack shows where our frames begin. */
export function typewardenRelay<Result>(
  from: object,
  callback: (...args: never[]) => Result,
  args: unknown[],
  self?: unknown,
): Result {
  const outer = entrance;
  entrance = from;
  try {
    return apply(callback, self, args) as Result;
  } finally {
    entrance = outer;
  }
}

/** Replaces the frames from the relay down by those that lie below the runtime. */
export function hideRelay(violation: Error): void {
  const lines = entrance ? (violation.stack?.split("\n") ?? []) : [];
  const start = lines.findIndex((line) => /^\s+at .*\btypewardenRelay\b|^typewardenRelay@/.test(line));
  if (start < 0) return;
  const below = { stack: "" };
  captureStackTrace?.(below, entrance as () => void);
  const frames = below.stack.split("\n").filter((line) => /^\s+at |@/.test(line));
  violation.stack = [...lines.slice(0, start), ...frames].join("\n");
}
