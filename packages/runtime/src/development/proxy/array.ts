import { elementSlot, type ElementSlot } from "../checker/list.js";
import { checkedWholeAround, tryOnCopy } from "./trial.js";
import { checksOf, checkWrite, placeIn, refuseWrite, unwrap, type Method, type Watch } from "./watch.js";

/** For each method that adds to an array: the elements, and where the first of them lands. */
const additions: Record<string, (args: unknown[], length: number) => [elements: unknown[], at: number]> = {
  push: (args, length) => [args, length],
  unshift: (args) => [args, 0],
  splice: (args, length) => [args.slice(2), clamp(args[0], length)],
  fill: (args, length) => [args.slice(0, 1), clamp(args[1], length)],
};

function clamp(position: unknown, length: number): number {
  const index = typeof position === "number" ? Math.trunc(position) || 0 : 0;
  return index < 0 ? Math.max(0, length + index) : Math.min(index, length);
}

/** Whether an array may not change at all, or only in a way that is judged whole, and else what its elements must be. */
export function rulesOfList(watch: Watch): { isReadonly?: boolean; whole: Watch | undefined; slot?: ElementSlot } {
  const whole = checkedWholeAround(watch);
  for (const { shape, shapes } of checksOf(watch)) {
    if (shape.kind !== "list") continue;
    const isReadonly = shape.readonly === true;
    // A change of a tuple's length cannot be judged by one element.
    if (shape.rest === undefined || shape.head.length + shape.tail.length > 0)
      return { isReadonly, whole: whole ?? watch };
    return { isReadonly, whole, slot: elementSlot(shapes, shape.rest) };
  }
  return { whole };
}

/** Such methods write step by step, so they are checked as a whole before the first step. Searches must see no proxies. */
export function arrayMethodOf(watch: Watch, name: string | symbol): Method | undefined {
  if (typeof name !== "string") return undefined;
  const list = watch.value as unknown[];
  const run = (on: object, args: unknown[]) => (Reflect.get(list, name) as Method).apply(on, args);
  if (/^(includes|indexOf|lastIndexOf)$/.test(name)) return (...args) => run(list, args.map(unwrap));
  if (!Object.hasOwn(additions, name) && !/^(pop|shift|sort|reverse|copyWithin)$/.test(name)) return undefined;

  return function change(...given) {
    const args = given.map(unwrap);
    const { isReadonly, whole, slot } = rulesOfList(watch);
    if (isReadonly) refuseWrite(watch, list, "readonly", change);
    else if (whole) tryOnCopy(watch, whole, (copy) => run(copy, args), change);
    else if (slot) {
      const [elements, at] = additions[name]?.(args, list.length) ?? [[], 0];
      elements.every((value, i) => checkWrite(placeIn(watch, at + i, slot), value, change));
    }
    const result = run(list, args);
    return result === list ? this : result;
  };
}
