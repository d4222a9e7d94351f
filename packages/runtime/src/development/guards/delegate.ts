import { typewardenRelay } from "../report/relay.js";
import { BEHIND_GETTER, peek } from "../../production/values/read.js";

type Step = (...args: unknown[]) => unknown;

/** Stands between `yield*` and its operand, passing every call on as it is and checking the values that go by. */
export function delegate(source: Iterable<unknown>, check: (value: unknown) => unknown): unknown {
  const open = source?.[Symbol.iterator];
  // The language has its own error for this.
  if (typeof open !== "function") return source;
  const iterator = open.call(source) as unknown as Record<string, Step | undefined>;
  const forward = (method: Step | undefined) =>
    method &&
    function step(...args: unknown[]) {
      const result = typewardenRelay(step, method, args, iterator);
      const value = peek(result, "value");
      if (result && !peek(result, "done") && value !== BEHIND_GETTER) typewardenRelay(step, check, [value]);
      return result;
    };
  const relay = {
    next: forward(iterator.next),
    get throw() {
      return forward(iterator.throw);
    },
    get return() {
      return forward(iterator.return);
    },
  };
  return { [Symbol.iterator]: () => relay };
}
