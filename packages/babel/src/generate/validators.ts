import { reachableFrom, type ExplicitName, type ShapeId } from "@typewarden/shape";
import { tableOf, type Packer } from "../pack/packer.js";
import { takesDepth, use } from "./generator.js";
import { declare } from "./output.js";
import { isSimple, test } from "./test.js";

/** `site` packs the site and gives its number. An `is` that needs no runtime never calls it, and so carries no shapes. */
function predicateOf(packer: Packer, id: ShapeId, site: () => number): string {
  const { generator } = packer;
  const isUnbounded = takesDepth(generator, id);
  const index = isUnbounded ? site() : -1;
  return declare(generator.output, "is", String(id), () => {
    const passes = test(generator, id, "value", "depth");
    if (isSimple(generator, id)) return `(value) { return ${passes}; }`;
    if (isUnbounded) {
      return `(value) { try { var depth = ${use(generator, "startWhole")}(5e6); return ${passes}; }
        catch (error) { return ${use(generator, "judge")}(${tableOf(packer)}, ${index}, value); } }`;
    }
    const usesRule = [...reachableFrom(generator.shapes, [id])].some((child) => {
      const shape = generator.shapes[child]!;
      return shape.kind === "refined" && shape.refinements.some(({ name }) => name === "Rule");
    });
    return `(value) { try { return ${passes}; } catch (error) { return ${usesRule ? `${use(generator, "rethrowSetupError")}(error)` : "false"}; } }`;
  });
}

/** The function that takes the place of an explicit validator's name at one call. */
export function validatorOf(
  packer: Packer,
  callee: Exclude<ExplicitName, "guard">,
  id: ShapeId,
  site: () => number,
): string {
  const { generator } = packer;
  const is = predicateOf(packer, id, site);
  if (callee === "is") return is;
  const passes = isSimple(generator, id) ? test(generator, id, "value", "0") : `${is}(value)`;
  const where = `${tableOf(packer)}, ${site()}`;
  return declare(generator.output, callee, where, (name) => {
    switch (callee) {
      case "assert":
        return `(value, message, type) { return ${passes} ? value : ${use(generator, "failAssertion")}(${where}, value, ${name}, message, type); }`;
      case "validate":
        return `(value) { return ${passes} ? { ok: true, value: value } : ${use(generator, "failValidation")}(${where}, value, ${name}); }`;
      case "parse":
        return `(value) { return ${use(generator, "parseAs")}(${where}, ${is}, value, ${name}); }`;
      case "schema":
        return `() { return ${use(generator, "createSchema")}(${where}, ${is}); }`;
    }
  });
}
