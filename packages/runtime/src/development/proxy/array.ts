import { present, type ListShape } from "@typewarden/shape";
import { elementSlot } from "../checker/list.js";
import { checkedWholeAround, tryOnCopy } from "./trial.js";
import { checkWrite, placeIn, refuseWrite, shapesOf, unwrap, type Method, type Watch } from "./watch.js";

/** For each method that changes an array: the elements that it adds, and where the first of them lands. */
const additions: Record<string, (args: unknown[], length: number) => [elements: unknown[], at: number]> = {
  push: (args, length) => [args, length],
  unshift: (args) => [args, 0],
  splice: (args, length) => [args.slice(2), clamp(args[0], length)],
  fill: (args, length) => [args.slice(0, 1), clamp(args[1], length)],
  pop: () => [[], 0],
  shift: () => [[], 0],
  sort: () => [[], 0],
  reverse: () => [[], 0],
  copyWithin: () => [[], 0],
};

function clamp(position: unknown, length: number): number {
  const index = typeof position === "number" ? Math.trunc(position) || 0 : 0;
  return index < 0 ? Math.max(0, length + index) : Math.min(index, length);
}

/** A change of its length cannot be judged by one element. */
export function isTuple({ head, rest, tail }: ListShape): boolean {
  return rest === undefined || head.length + tail.length > 0;
}

/** Such methods write step by step, so they are checked as a whole before the first step. Searches must see no proxies. */
export function arrayMethodOf(watch: Watch, name: string | symbol): Method | undefined {
  if (typeof name !== "string") return undefined;
  const list = watch.value as unknown[];
  const run = (on: object, args: unknown[]) => (Reflect.get(list, name) as Method).apply(on, args);
  if (/^(includes|indexOf|lastIndexOf)$/.test(name)) return (...args) => run(list, args.map(unwrap));
  if (!Object.hasOwn(additions, name)) return undefined;

  return function change(...given) {
    const args = given.map(unwrap);
    const shape = shapesOf(watch).find((candidate) => candidate.kind === "list");
    const whole = checkedWholeAround(watch) ?? (shape && isTuple(shape) ? watch : undefined);
    if (shape?.readonly) refuseWrite(watch, watch, list, "readonly", change);
    else if (whole) tryOnCopy(watch, whole, (copy) => run(copy, args), change);
    else if (shape) {
      const [elements, at] = present(additions[name])(args, list.length);
      const slot = elementSlot(watch.module, present(shape.rest));
      elements.every((value, i) => checkWrite(watch, placeIn(watch, at + i, slot), value, change));
    }
    const result = run(list, args);
    return result === list ? this : result;
  };
}
