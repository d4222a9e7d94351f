import { compareOnShapes } from "../compare.js";
import { withTypewarden, withTypia } from "../compile.js";
import { printSection, target } from "../output.js";
import { typewardenSource, typiaSource } from "../sources.js";

const handler = (type) => `(value: ${type}): number => (value ? 1 : 0)`;
const source = typewardenSource(handler);

// A site that rests would be compared with one that checks.
const everyCall = { mode: "bounded", log: false };

const builds = {
  '`getters: "read"`': await withTypewarden("calls-read", source, { ...everyCall, getters: "read" }),
  typia: await withTypia(
    "calls-typia",
    typiaSource((type) => `typia.functional.assertFunction(${handler(type)})`),
  ),
  // On the array and the tree, only this one checks as much as typia does.
  "Read, exhaustive": await withTypewarden("calls-exhaustive", source, {
    ...everyCall,
    getters: "read",
    mode: "exhaustive",
  }),
  Passive: await withTypewarden("calls-passive", source, everyCall),
};

const contenders = Object.entries(builds).map(([name, build]) => [name, (shape) => build[shape]]);
const { rows, ratios } = await compareOnShapes(Object.fromEntries(contenders), { throwing: true });
const targets = Object.entries(ratios).map(([kind, list]) => target(`The worst shape, ${kind}`, Math.max(...list), 1));
printSection("A guarded call", rows, targets);
