import { observer } from "./observer.js";
import type { Handle } from "./report.js";
import { state } from "./state.js";

/** Reports as `configure` has said, or else by a warning for each distinct violation. */
export const handle: Handle = (create, args) => {
  const [module, site, finding] = args;
  const handler = state.onViolation ?? (observer() ? undefined : "warn");
  const goesOnQuietly = handler === "warn" || handler === undefined;
  const known = (state.known ??= new Map());
  // Violations that differ only in the data are one, and a repeat is spared the cost of a stack.
  const identity = goesOnQuietly && JSON.stringify([module.file, site, handler, { ...finding, path: 0, received: 0 }]);
  const earlier = identity && known.get(identity);
  const violation = earlier || create(...args);
  observer()?.report(violation);
  if (handler === "throw") throw violation;
  if (typeof handler === "function") handler(violation);
  // The paths of a recursive type are endless.
  if (identity && known.set(identity, violation).size > 1e4) known.clear();
  // Only V8 starts a stack with the message.
  if (handler === "warn" && !earlier)
    console.warn(violation.stack?.includes(violation.message) ? violation.stack : violation);
  return violation;
};
