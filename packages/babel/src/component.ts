import type { PluginObj } from "@babel/core";
import type * as t from "@babel/types";
import { createRequire } from "node:module";
import { extensionOf, type Script, scriptsOf } from "@typewarden/reader";
import { itemAt } from "@typewarden/shape";
import { spanOf } from "./ast.js";
import { load } from "./load.js";

/**
 * A Babel plugin for the module of a component. Once the guards are in, it puts the markup back between the statements,
 * so that Babel prints the whole component, with one source map.
 */
export function restoreMarkup(file: string, text: string): PluginObj {
  return {
    name: "typewarden-component",
    visitor: {},
    post({ ast: { program } }) {
      const scripts = scriptsOf(file, text);
      const { bodies, before, after } = sortStatements(program.body, scripts);
      const shared = scripts.findIndex(({ isModule }) => isModule);
      if (shared >= 0) bodies[shared] = [...before, ...itemAt(bodies, shared), ...after];

      const ends = [0, ...scripts.map(({ span }) => span[1])];
      const printed = scripts.flatMap(({ span }, index) => [
        markup(text, itemAt(ends, index), span[0]),
        ...itemAt(bodies, index),
      ]);
      printed.push(markup(text, itemAt(ends, -1), text.length));
      if (shared < 0) printed.push(verbatim(moduleTagFor(file, scripts)), ...before, ...after, verbatim("</script>"));
      Object.assign(program, { body: printed, directives: [] });
    },
  };
}

/** The checks stay with the statement that they follow. What else was generated is made once for all instances. */
function sortStatements(statements: t.Statement[], scripts: Script[]) {
  const bodies = scripts.map((): t.Statement[] => []);
  const [before, after]: [t.Statement[], t.Statement[]] = [[], []];
  const scriptAt = (offset: number) => scripts.findIndex(({ span }) => span[0] <= offset && offset <= span[1]);
  let current: t.Statement[] | undefined;

  for (const node of statements) {
    if (node.start == null) {
      const isCheck = node.type === "ExpressionStatement" || node.type === "LabeledStatement";
      (!current ? before : isCheck ? current : after).push(node);
      escapeTags(node);
    } else if (node.type !== "EmptyStatement") {
      const index = scriptAt(node.start);
      // A comment clings to the statements on both sides of it, whatever script they are in.
      for (const side of ["leadingComments", "trailingComments"] as const)
        node[side] &&= node[side].filter((comment) => scriptAt(spanOf(comment)[0]) === index);
      (current = itemAt(bodies, index)).push(node);
    }
  }
  return { bodies, before, after };
}

/** The text of a type may hold `</script>`. */
function escapeTags(generated: t.Node): void {
  load.core().types.traverseFast(generated, (node) => {
    if (node.type === "StringLiteral" && node.value.includes("<"))
      node.extra = { rawValue: node.value, raw: JSON.stringify(node.value).replaceAll("<", "\\x3c") };
  });
}

function verbatim(value: string): t.JSXText {
  return { type: "JSXText", value };
}

function markup(text: string, start: number, end: number): t.JSXText {
  const positionAt = (index: number) => {
    const lines = text.slice(0, index).split("\n");
    return { line: lines.length, column: itemAt(lines, -1).length, index };
  };
  return {
    ...verbatim(text.slice(start, end)),
    loc: { start: positionAt(start), end: positionAt(end) } as t.SourceLocation,
  };
}

function moduleTagFor(file: string, scripts: Script[]): string {
  const lang = scripts.some(({ attributes }) => attributes.lang) ? ` lang="${extensionOf(scripts)}"` : "";
  if (file.endsWith(".vue")) return `<script${lang}>`;
  return `<script ${isBeforeSvelte5(file) ? 'context="module"' : "module"}${lang}>`;
}

export function isBeforeSvelte5(file: string): boolean {
  try {
    return Number.parseInt((createRequire(file)("svelte/package.json") as { version: string }).version) < 5;
  } catch {
    return false;
  }
}
