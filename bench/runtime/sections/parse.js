import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { withTypewarden, withTypia } from "../compile.js";
import { geometricMean, loopOver, race, ratio } from "../measure.js";
import { chosenNames, formatTime, printSection, target } from "../output.js";
import { zod } from "../peers.js";
import { inputsOf, shapes } from "../shapes.js";
import { typewardenSource, typiaSource } from "../sources.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

const ours = await withTypewarden(
  "parse",
  typewardenSource((type) => `(value: unknown) => parse<${type}>(value)`),
);
const typia = await withTypia(
  "parse-typia",
  typiaSource((type) => `typia.misc.createAssertClone<${type}>()`),
);

const rows = [["Shape", "`parse<T>`", "typia", "Zod", "Over typia", "Over Zod"]];
const ratios = { typia: [], zod: [] };
for (const shape of chosenNames(Object.keys(shapes))) {
  const contenders = { ours: ours[shape], typia: typia[shape], zod: zod[shape].parse.bind(zod[shape]) };
  const { passing } = inputsOf(shape);
  const times = await race(
    Object.fromEntries(Object.entries(contenders).map(([name, parse]) => [name, loopOver(parse, passing)])),
  );
  for (const [peer, list] of Object.entries(ratios)) list.push(ratio(times.ours, times[peer]));
  rows.push([
    shapes[shape].title,
    ...Object.values(times).map(formatTime),
    ...Object.values(ratios).map((list) => list.at(-1).toFixed(2)),
  ]);
}
printSection("`parse<T>`", rows, [
  target("Over Zod, the geometric mean", geometricMean(ratios.zod), 1),
  target("Over typia, the geometric mean", geometricMean(ratios.typia), 2),
]);

const large = await withTypewarden(
  "growth",
  `import { parse, validate } from "typewarden";
  interface Link { next?: Link; bad?: number[] }
  export const numbers = (value: unknown) => parse<number[]>(value);
  export const rows = (value: unknown) => parse<{ id: number; name: string }[]>(value);
  export const deep = (value: unknown) => validate<Link>(value);`,
);
const inputs = {
  numbers: (size) => Array.from({ length: size }, (_, i) => i),
  rows: (size) => Array.from({ length: size }, (_, id) => ({ id, name: "a" })),
  deep: (size) => Array.from({ length: size }).reduce((next) => ({ next }), { bad: Array(100).fill("") }),
};

const sizes = { numbers: 400_000, rows: 100_000, deep: 15_000 };

/** What the heap has grown by when a call returns, with its result. */
function bytesOf(run) {
  collect();
  const before = getHeapStatistics().used_heap_size;
  const result = run();
  return result && getHeapStatistics().used_heap_size - before;
}

const growth = [["Input", "Size", "Time", "Time at ten times the size, over that", "Memory, likewise"]];
for (const [name, make] of Object.entries(inputs)) {
  const [small, big] = [sizes[name], 10 * sizes[name]].map(make);
  const times = await race({ small: loopOver(large[name], [small]), big: loopOver(large[name], [big]) }, { rounds: 9 });
  const memory = bytesOf(() => large[name](big)) / bytesOf(() => large[name](small));
  growth.push([
    name,
    sizes[name],
    formatTime(times.small),
    ratio(times.big, times.small).toFixed(1),
    memory.toFixed(1),
  ]);
}
printSection("Ten times the input", growth, []);
