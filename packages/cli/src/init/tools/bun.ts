import { join } from "node:path";
import { CannotEdit } from "../../errors.js";
import { configsOf, dependencyOn, type Package } from "../package.js";
import type { Step } from "../step.js";

const entry = '"typewarden/bun"';
const line = `preload = [${entry}]`;

/** A preload at the top of the file would also be loaded in production, so `bun run` gets its own by a flag. */
export function bunTest(pkg: Package): Step[] {
  const scripts = pkg.scripts.filter(({ calls }) =>
    calls.some(({ name, args }) => name === "bun" && args[0]?.text === "test"),
  );
  const hasTypes = dependencyOn(pkg, "@types/bun") ?? dependencyOn(pkg, "bun-types");
  const hasOtherTests = pkg.scripts.some(({ name }) => name === "test");
  if (scripts.length === 0 && (hasOtherTests || !(hasTypes || configsOf(pkg, "bunfig.toml").length > 0))) return [];
  return [{ tool: "Bun", scripts, file: join(pkg.folder, "bunfig.toml"), lines: ["[test]", line], edit: addPreload }];
}

function addPreload(text: string): string {
  if (/^\s*test\s*[.=]/m.test(text)) throw new CannotEdit("its test settings are not in a [test] table");
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const tables = text.split(/(?=^[ \t]*\[+[\w."-]+\]+[ \t]*(?:#.*)?$)/m);
  const isTest = (table: string) => /^\s*\[test\]/.test(table);
  if (tables.some(isTest)) return tables.map((table) => (isTest(table) ? withPreload(table, newline) : table)).join("");
  return text + [...(text === "" ? [] : [""]), "[test]", line, ""].join(newline);
}

export function removePreloads(text: string): string {
  return text
    .replace(/(^|\r?\n)\[test\]\r?\npreload = \["typewarden\/bun"\]\r?\n$/, "")
    .replace(/^preload = \["typewarden\/bun"\](\r?\n|$)/gm, "")
    .replace(/"typewarden\/bun",\s*/g, "");
}

/** Ours goes first, so that the other preloads are guarded too. */
function withPreload(table: string, newline: string): string {
  if (/^[^#\n]*["']typewarden\/bun["']/m.test(table)) return table;
  if (!/^\s*preload\s*=/m.test(table)) return table.replace(/.*/, `$&${newline}${line}`);
  const edited = table
    .replace(/^(\s*preload\s*=\s*)(["'].*?["'])/m, "$1[$2]")
    .replace(/^(\s*preload\s*=\s*\[)(\s*)(?=(\]?))/m, (_, start: string, space: string, end: string) =>
      end ? start + entry + space : `${start}${space}${entry},${space || " "}`,
    );
  if (edited === table) throw new CannotEdit('"preload" is not written out as a list');
  return edited;
}
