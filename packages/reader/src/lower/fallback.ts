import { diagnostic, isAmong } from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import type { Node } from "../syntax/node.js";
import { isOwn } from "../syntax/syntax.js";
import { tagsOf } from "../syntax/tags.js";
import { locationOf } from "../syntax/text.js";
import { markerOf } from "./marker.js";
import { orderedPropertiesOf } from "./order.js";
import type { Table } from "./table.js";

/** The JSON text of a member's `Default<…>` or `@default`. */
export function fallbackOf(table: Table, type: Type, declaration: Node | undefined): string | undefined {
  const { checker } = table;
  const written = defaultArgumentOf(checker, type);
  if (written) {
    const json = jsonOf(checker, written, 0);
    const node = declaration ?? table.at;
    if (json === undefined) {
      const cause = "its argument must be a literal, null, or a tuple or object of such";
      table.diagnostics.push(diagnostic("error", locationOf(node), "bad-refinement", "Default", cause));
    }
    return json;
  }
  if (!declaration || !isOwn(declaration)) return undefined;
  const tag = tagsOf(declaration).find(({ name }) => name === "default");
  try {
    return tag && JSON.stringify(JSON.parse(tag.text.replace(/^'([^'"\\]*)'$/, '"$1"')));
  } catch {
    // `@default` is as often a sentence for readers.
    return undefined;
  }
}

function defaultArgumentOf(checker: Checker, type: Type): Type | undefined {
  if (isAmong(checker.classify(type).is, "union", "intersection")) {
    return checker
      .constituentsOf(type)
      .map((part) => defaultArgumentOf(checker, part))
      .find(Boolean);
  }
  const marker = markerOf(checker, type);
  return marker?.name === "Default" ? marker.argument : undefined;
}

function jsonOf(checker: Checker, type: Type, depth: number): string | undefined {
  const found = checker.classify(type);
  if (found.is === "null") return "null";
  if (found.is === "literal") return typeof found.value === "bigint" ? undefined : JSON.stringify(found.value);
  if (depth > 8 || (found.is !== "tuple" && found.is !== "object")) return undefined;
  if (found.is === "tuple") {
    const elements = checker.typeArgumentsOf(type).slice(0, found.elements.length);
    const texts = elements.map((element) => jsonOf(checker, element, depth + 1));
    return texts.includes(undefined) ? undefined : `[${texts.join()}]`;
  }
  const entries = orderedPropertiesOf(checker, type).map((symbol) => {
    const value = jsonOf(checker, checker.typeOfSymbol(symbol), depth + 1);
    return value && `${JSON.stringify(symbol.name)}:${value}`;
  });
  return entries.includes(undefined) ? undefined : `{${entries.join()}}`;
}
