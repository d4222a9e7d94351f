import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { withTypewarden, withTypia } from "../compile.js";
import { copiedShapes, declarations } from "../copied-shapes.js";
import { loopOver, race, ratio } from "../measure.js";
import { formatTime, printSection, target } from "../output.js";
import { zod } from "../peers.js";
import { inputsOf, shapes } from "../shapes.js";
import { typewardenSource, typiaSource } from "../sources.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

const further = Object.values(copiedShapes).map(([type]) => type);
const sourceOf = (moduleOf, expressionFor) =>
  `${moduleOf(expressionFor)}${declarations}\nexport const further = [${further.map(expressionFor)}];`;
const ours = await withTypewarden(
  "parse",
  sourceOf(typewardenSource, (type) => `(value: unknown) => parse<${type}>(value)`),
);
const typia = await withTypia(
  "parse-typia",
  sourceOf(typiaSource, (type) => `typia.misc.createAssertClone<${type}>()`),
);

const rows = [["Shape", "`parse<T>`", "typia", "Over typia", "Over Zod"]];
const overTypia = [];
const overZod = {};

async function compare(title, contenders, inputs) {
  const loops = Object.entries(contenders).map(([name, parse]) => [name, loopOver(parse, inputs, { keeping: true })]);
  const times = await race(Object.fromEntries(loops));
  overTypia.push(ratio(times.ours, times.typia));
  overZod[title] = times.zod && ratio(times.ours, times.zod);
  const ratios = [overTypia.at(-1), overZod[title]].map((figure) => figure?.toFixed(2) ?? "");
  rows.push([title, formatTime(times.ours), formatTime(times.typia), ...ratios]);
}

for (const [name, { title }] of Object.entries(shapes)) {
  const contenders = { ours: ours[name], typia: typia[name], zod: zod[name].parse.bind(zod[name]) };
  await compare(title, contenders, inputsOf(name).passing);
}
for (const [i, [title, [, inputs]]] of Object.entries(copiedShapes).entries())
  await compare(title, { ours: ours.further[i], typia: typia.further[i] }, JSON.parse(JSON.stringify(inputs)));
printSection("`parse<T>`", rows, [
  target("Over Zod, a flat object", overZod[shapes.flat.title], 0.4),
  target("Over Zod, 10,000 elements", overZod[shapes.array.title], 0.7),
  target("Over typia, the worst shape", Math.max(...overTypia), 1.5),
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
