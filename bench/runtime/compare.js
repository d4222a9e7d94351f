import { loopOver, race, ratio } from "./measure.js";
import { chosenNames, formatTime } from "./output.js";
import { inputsOf, shapes } from "./shapes.js";

/** Throws unless the contender accepts every passing input and refuses every failing one. */
export function verify(name, accepts, { passing, failing }) {
  if (!passing.every((input) => accepts(input))) throw new Error(`${name} refuses a right value.`);
  if (failing.some((input) => accepts(input))) throw new Error(`${name} accepts a wrong value.`);
}

export function returns(call) {
  try {
    call();
    return true;
  } catch {
    return false;
  }
}

/**
 * Races the contenders on each shape. A contender maps a shape's name to its check, which refuses a value by returning
 * false or, with `throwing`, by throwing. The ratio is the first contender's time over typia's.
 */
export async function compareOnShapes(contenders, { throwing }) {
  const names = Object.keys(contenders);
  const inputs = chosenNames(Object.keys(shapes)).map((shape) => [shape, inputsOf(shape)]);
  const rows = [["Shape", "Values", ...names, "Over typia"]];
  const ratios = { passing: [], failing: [] };
  for (const [shape, values] of inputs) {
    for (const name of names) {
      const check = contenders[name](shape);
      verify(`${name}, on ${shape},`, throwing ? (input) => returns(() => check(input)) : check, values);
    }
  }
  for (const kind of ["passing", "failing"]) {
    for (const [shape, values] of inputs) {
      const loopOf = (name) =>
        loopOver(contenders[name](shape), values[kind], { throwing: throwing && kind === "failing" });
      const times = await race(Object.fromEntries(names.map((name) => [name, loopOf(name)])));
      const overTypia = ratio(times[names[0]], times.typia);
      ratios[kind].push(overTypia);
      rows.push([shapes[shape].title, kind, ...names.map((name) => formatTime(times[name])), overTypia.toFixed(2)]);
    }
  }
  return { rows, ratios };
}
