import { table } from "../../corpus/harness/markdown.js";
import { median } from "./measure.js";

export function formatTime(times) {
  const time = median(times);
  const [unit, size] = time >= 1e6 ? ["ms", 1e6] : time >= 1e3 ? ["µs", 1e3] : ["ns", 1];
  return `${Number((time / size).toPrecision(3))} ${unit}`;
}

export function target(what, value, limit) {
  return `- ${what}: ${value.toFixed(2)}, for a target of at most ${limit} (${value <= limit ? "met" : "missed"})`;
}

export function printSection(title, rows, targets) {
  console.log(`### ${title}\n\n${table(rows)}\n\n${targets.join("\n")}\n`);
}

/** The names given on the command line, or else all of them. */
export function chosenNames(all) {
  const names = process.argv.slice(2);
  const unknown = names.find((name) => !all.includes(name));
  if (unknown === undefined) return names.length > 0 ? names : all;
  console.error(`${unknown} is not one of ${all.join(", ")}.`);
  process.exit(2);
}
