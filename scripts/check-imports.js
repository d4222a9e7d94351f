// Fails if folders of the source that lie side by side import each other, directly or by way of others.
import { parse } from "@babel/parser";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function importsOf(file) {
  const { body } = parse(readFileSync(file, "utf8"), { sourceType: "module", plugins: ["typescript"] }).program;
  const specifiers = body.flatMap(({ source }) => (source?.value.startsWith(".") ? source.value : []));
  return specifiers.map((specifier) => posix.join(posix.dirname(file), specifier.replace(/\.js$/, ".ts")));
}

/** The two neighbours, each a file or a folder, that hold one of these files each. */
function neighboursOf(...files) {
  const [one, other] = files.map((file) => file.split("/"));
  const depth = one.findIndex((name, i) => name !== other[i]) + 1;
  return [one, other].map((names) => names.slice(0, depth).join("/"));
}

/** For each folder, the folders that it imports, each with an import that shows it. */
const graph = new Map();
for (const file of globSync("packages/*/src/**/*.ts").sort()) {
  for (const imported of importsOf(file)) {
    const [from, to] = neighboursOf(file, imported);
    if (from.endsWith(".ts") || to.endsWith(".ts")) continue;
    graph.set(from, (graph.get(from) ?? new Map()).set(to, `${file} imports ${imported}`));
  }
}

/** The imports of the shortest way from a folder back to itself, if there is one. */
function circleThrough(folder) {
  const ways = new Map([[folder, []]]);
  for (const [from, way] of ways) {
    for (const [to, step] of graph.get(from) ?? []) {
      if (to === folder) return [...way, step];
      if (!ways.has(to)) ways.set(to, [...way, step]);
    }
  }
  return undefined;
}

for (const folder of graph.keys()) {
  const circle = circleThrough(folder);
  if (!circle) continue;
  console.error(`${folder} is in a circle of imports:\n  ${circle.join("\n  ")}`);
  process.exitCode = 1;
}
