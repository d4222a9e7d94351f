/** Puts violations on the console: each fault once, where it was first seen. */
import type { TypeViolation } from "../../production/violation.js";
import { isInNode, later, unlessUncaught } from "./later.js";

/** How long later sites are counted before they are told of. */
const COUNTING_MS = 500;

/** How many faults are remembered as shown. */
const REMEMBERED = 1000;

/** How a development server hears of what is shown. */
type Listener = (violation: TypeViolation, thrown: boolean) => void;

const faults = /* @__PURE__ */ new Map<number | undefined, { where: string; laterSites: number; told: number }>();

export function show(violation: TypeViolation, isThrown: boolean): void {
  const earlier = faults.get(violation.fault);
  if (earlier) {
    if (earlier.laterSites++ > earlier.told) return;
    later(COUNTING_MS, () => {
      const count = (earlier.told = earlier.laterSites);
      console.warn(
        `typewarden: the bad value at ${earlier.where} went on to ${count} later site${count > 1 ? "s" : ""}.`,
      );
    });
    return;
  }
  if (faults.size > REMEMBERED) faults.clear();
  const { file, line, column } = violation.declaredAt;
  faults.set(violation.fault, { where: `${file}:${line}:${column}`, laterSites: 0, told: 0 });

  (globalThis as Record<symbol, Listener | undefined>)[Symbol.for("typewarden.listener")]?.(violation, isThrown);
  // A browser maps the stack of an error to the source, and so does a server that prints errors its own way, such as
  // that of Next.js. Plain Node would only list all its fields.
  const isPlainNode = isInNode() && !(Symbol.for("nodejs.util.inspect.custom") in violation);
  const text = isPlainNode && violation.stack?.includes(violation.message) ? violation.stack : violation;
  if (isThrown) unlessUncaught(violation, () => console.error("typewarden:", text));
  else console.warn(text);
}
