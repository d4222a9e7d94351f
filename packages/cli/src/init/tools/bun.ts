import { join } from "node:path";
import { CannotEdit } from "../edit/source.js";
import { configsOf, dependencyOn, type Package } from "../package.js";
import type { Step } from "../step.js";

const entry = '"typewarden/bun"';
const line = `preload = [${entry}]`;

/** Bun counts where it runs the code, and not where it only installs packages and starts scripts. */
export function bun(pkg: Package): Step[] {
  const runsCode = pkg.scripts.some(({ command }) => /\bbun (test\b|[^;&|]*\.[cm]?[jt]sx?\b)/.test(command));
  const hasTypes = dependencyOn(pkg, "@types/bun") ?? dependencyOn(pkg, "bun-types");
  if (!runsCode && !hasTypes && (pkg.scripts.length > 0 || configsOf(pkg, "{bunfig.toml,bun.lock*}").length === 0))
    return [];
  return [{ tool: "Bun", file: join(pkg.folder, "bunfig.toml"), lines: [line, "[test]", line], edit: addPreloads }];
}

/** `bun run` reads the preloads at the top, and `bun test` those in its own table. */
function addPreloads(text: string): string {
  if (/^\s*test\s*[.=]/m.test(text)) throw new CannotEdit("its test settings are not in a [test] table");
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const [, mark = "", body = ""] = /^(\ufeff?)([^]*)$/.exec(text)!;
  const [top = "", ...tables] = `\n${body}`.split(/(?=^[ \t]*\[+[\w."-]+\]+[ \t]*(?:#.*)?$)/m);
  const isTest = (table: string) => /^\s*\[test\]/.test(table);

  const edited = [
    withPreload(top.slice(1), (rest) => line + newline + (rest.trim() || tables.length === 0 ? "" : newline) + rest),
    ...tables.map((table) =>
      isTest(table) ? withPreload(table, (rest) => rest.replace(/.*/, `$&${newline}${line}`)) : table,
    ),
  ].join("");
  const testTable = tables.some(isTest) ? "" : [edited.endsWith("\n") ? "" : newline, "[test]", line, ""].join(newline);
  return mark + edited + testTable;
}

/** Ours goes first, so that the other preloads are guarded too. */
function withPreload(table: string, addLine: (table: string) => string): string {
  if (/^[^#\n]*["']typewarden\/bun["']/m.test(table)) return table;
  if (!/^\s*preload\s*=/m.test(table)) return addLine(table);
  const edited = table
    .replace(/^(\s*preload\s*=\s*)(["'].*?["'])/m, "$1[$2]")
    .replace(/^(\s*preload\s*=\s*\[)(\s*)(?=(\]?))/m, (_, start: string, space: string, end: string) =>
      end ? start + entry + space : `${start}${space}${entry},${space || " "}`,
    );
  if (edited === table) throw new CannotEdit('"preload" is not written out as a list');
  return edited;
}
