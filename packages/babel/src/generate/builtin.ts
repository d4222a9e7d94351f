import type { BuiltinShape, Shape, ShapeId } from "@typewarden/shape";
import { entriesOf } from "./analysis.js";
import { declareCheck, entering, listingDepth, use, type Generator } from "./generator.js";
import { testInstance } from "./object.js";
import { declare, literal } from "./output.js";
import { checkOf } from "./test.js";

/** Checks that a value is of the built-in's kind, without looking into it. */
export function checkKind(generator: Generator, { name, members }: BuiltinShape): string {
  return declare(generator.output, "check", `${generator.strict} ${name} ${members}`, (own) => {
    if (generator.strict) return `(value) { return ${use(generator, "builtin")}(value, ${literal(name)}); }`;
    const resembles = members.length > 0 ? ` || ${use(generator, "resembles")}(value, ${literal(members)})` : "";
    return `(value) { return ${testInstance(generator, name, own)}${resembles}; }`;
  });
}

export function checkBuiltin(generator: Generator, id: ShapeId, shape: Shape & BuiltinShape): string {
  const kind = checkKind(generator, shape);
  if (entriesOf(generator.shapes, shape).length === 0) return kind;
  return declareCheck(generator, id, () => {
    const contents = shape.contents.map((content) => checkOf(generator, content)).join(", ");
    return `if (!${kind}(value)) return false; ${entering(generator, id)}
      return ${use(generator, "entries")}(value, ${generator.analysis.unbounded.has(id) ? "depth" : listingDepth(generator, id)}, ${contents});`;
  });
}
