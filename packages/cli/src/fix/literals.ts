/** Writing values of outside data into source code, where they must stay text. */
import type { ts } from "ts-morph";
import { printable } from "../text.js";
import { insertion, type Edit } from "./edit.js";
import type { Source } from "./sources.js";

export type Literal = string | number | boolean;

/** In the quotes that `beside` uses. Nothing in it can end a JSDoc comment, begin one of its tags, or end a script element. */
export function spelled(literal: Literal, beside: ts.Node): string {
  if (typeof literal !== "string") return String(literal);
  const quote =
    /["']/.exec(beside.getText())?.[0] ??
    /["']/.exec(beside.getSourceFile().text.replace(/\/\/.*|\/\*[^]*?\*\//g, ""))?.[0];
  const inner = printable(JSON.stringify(literal).slice(1, -1))
    .replace(/(?<=[*<])\//g, "\\/")
    .replace(/(?<=\s)@/g, "\\u0040");
  return quote === "'" ? `'${inner.replaceAll("'", "\\'")}'` : `"${inner}"`;
}

/** The new members are named after their values, in the style of those that are there. */
export function addToEnum(source: Source, node: ts.EnumDeclaration, literals: Literal[]): Edit[] {
  const names = node.members.map(({ name }) => name.getText());
  const last = node.members.at(-1) ?? node;
  const lineStart = /\r?\n[ \t]*$/.exec(source.text.slice(last.pos, last.getStart()))?.[0];
  // After the comma and the comment that may follow the last member.
  const [after = "", comma] = /^(\s*,)?(?:[ \t]*\/\/.*)?/.exec(source.text.slice(last.end)) ?? [];
  return literals.flatMap((literal) => {
    let name = nameFor(String(literal), names);
    while (names.includes(name)) name += "_";
    names.push(name);
    const member = `${lineStart ?? " "}${name} = ${spelled(literal, node)}`;
    if (comma) return insertion(source, last.end + after.length, `${member},`, "literal");
    return insertion(source, last.end, `,${member}`, "literal");
  });
}

function nameFor(value: string, others: string[]): string {
  const words: string[] =
    value
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? [];
  if (!/^\p{L}/u.test(words[0] ?? "")) words.unshift("value");
  if (others.every((name) => name === name.toUpperCase())) return words.join("_").toUpperCase();
  const name = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  return others.every((other) => /^\p{Ll}/u.test(other)) ? name.charAt(0).toLowerCase() + name.slice(1) : name;
}
