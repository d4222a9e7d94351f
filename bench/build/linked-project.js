// A program of linked models, each in a file with a few functions, for measuring what one edit costs.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../../corpus/harness/paths.js";
import { generateProject } from "./generate.js";

/** Each model refers to two earlier ones, so every file depends on the first. */
const linksOf = (n) => (n === 0 ? [] : [...new Set([Math.floor(n / 2), Math.floor(n / 3)])]);

function modelText(n, edit = 0) {
  const links = linksOf(n);
  return `${links.map((other) => `import { type Model${other}, weigh${other} } from "./model${other}.js";`).join("\n")}

export interface Model${n} {
  size: number;
  tags: string[];
  state: "open" | "closed";
${links.map((other) => `  link${other}?: Model${other};`).join("\n")}
}

export function weigh${n}(model: Model${n}): number {
${"  model.tags.sort();\n".repeat(edit)}  return model.size${links.map((other) => ` + (model.link${other} ? weigh${other}(model.link${other}) : 0)`).join("")};
}

export function parse${n}(text: string): Model${n} {
  return JSON.parse(text);
}
`;
}

export function linkedProject(files) {
  const { folder } = generateProject("linked", 0, { "@types/node": repository });
  const write = (name, text) => writeFileSync(join(folder, "src", name), text);
  const numbers = Array.from({ length: files - 1 }, (_, n) => n);
  for (const n of numbers) write(`model${n}.ts`, modelText(n));
  write("models.ts", numbers.map((n) => `export * from "./model${n}.js";\n`).join(""));
  let edits = 0;
  /** Adds a line to the body of a function in the file on which all others depend. */
  const edit = () => write("model0.ts", modelText(0, ++edits));
  return { folder, edit };
}
