// The TypeScript that Typewarden and typia compile: one export for each shape.
import { shapes } from "./shapes.js";

const plainTypes = `import type { Primitive, Flat, Order, Points, Union, Tree } from "./types";`;

const refinedType = (tags) => `interface Refined {
  id: string & ${tags}Format<"uuid">;
  email: string & ${tags}Format<"email">;
  slug: string & ${tags}Pattern<"^[a-z-]+$">;
  title: string & ${tags}MinLength<1> & ${tags}MaxLength<80>;
}`;

function moduleOf(head, expressionFor) {
  const exports = Object.entries(shapes).map(([name, { type }]) => `export const ${name} = ${expressionFor(type)};`);
  return [plainTypes, ...head, ...exports, ""].join("\n");
}

export function typewardenSource(expressionFor) {
  const imports = `import { assert, is, parse, type Format, type MaxLength, type MinLength, type Pattern } from "typewarden";`;
  return moduleOf([imports, refinedType("")], expressionFor);
}

export function typiaSource(expressionFor) {
  return moduleOf([`import typia, { type tags } from "typia";`, refinedType("tags.")], expressionFor);
}
