import type * as t from "@babel/types";
import type { ExplicitName, Site } from "@typewarden/shape";
import { call, identifier, number, returning } from "../ast.js";
import { tableOf, type Table } from "../pack/table.js";
import { boolean, statements } from "./builders.js";
import { copyOf } from "./copy.js";
import { takesDepth, use, type Generator } from "./generator.js";
import { declare } from "./output.js";
import { isSimple, test } from "./test.js";

/** How many parts a generated validator looks at before it suspects a cycle. */
const ALLOWANCE = 5e6;

/** The site of a call, and the way to have it carried. An `is` that needs no runtime carries nothing. */
export interface ValidatorSite {
  site: Site;
  table: Table;
  numberOf: () => number;
}

function predicateOf(generator: Generator, { site, table, numberOf }: ValidatorSite): string {
  const { shape } = site;
  const index = takesDepth(generator, shape) ? numberOf() : undefined;
  const body = () => {
    const passes = test(generator, shape, "value");
    if (isSimple(generator, shape)) return [returning(passes)];
    if (index !== undefined) {
      const judged = use(generator, "judge", tableOf(table), number(index), identifier("value"));
      return statements`
        try { var depth = ${use(generator, "allow", number(ALLOWANCE))}; return ${passes}; }
        catch (error) { return ${judged}; }`;
    }
    const failed = generator.analysis.ruled.has(shape)
      ? use(generator, "rethrowSetupError", identifier("error"))
      : boolean(false);
    return statements`try { return ${passes}; } catch (error) { return ${failed}; }`;
  };
  return declare(generator.output, {
    key: String(shape),
    verb: "is",
    type: site.expected,
    parameters: ["value"],
    body,
  });
}

/** The function that takes the place of an explicit validator's name at one call. */
export function validatorOf(generator: Generator, callee: Exclude<ExplicitName, "guard">, at: ValidatorSite): string {
  const { site, table } = at;
  const is = predicateOf(generator, at);
  if (callee === "is") return is;
  const index = at.numberOf();
  const passes = () =>
    isSimple(generator, site.shape) ? test(generator, site.shape, "value") : call(is, identifier("value"));
  const calling = (helper: string, ...names: string[]) =>
    use(generator, helper, tableOf(table), number(index), ...names.map(identifier));
  const declaring = (parameters: string[], body: (name: string) => t.Statement[]) =>
    declare(generator.output, { key: String(index), verb: callee, type: site.expected, parameters, body });
  const copier = () => quickParserOf(generator, site, is);
  switch (callee) {
    case "assert":
      return declaring(
        ["value", "message", "type"],
        (name) =>
          statements`if (!${passes()}) throw ${calling("assertionError", "value", name, "message", "type")}; return value;`,
      );
    // A tail call would cost JavaScriptCore the frame that a stack is cut at.
    case "validate":
      return declaring(
        ["value"],
        (name) => statements`
        var result = ${passes()} ? { ok: true, value: value } : ${calling("failValidation", "value", name)};
        return result;`,
      );
    case "parse":
      return declaring(
        ["value"],
        (name) => statements`
        var copy = ${call(copier(), identifier("value"))};
        if (copy === void 0) copy = ${calling("parseAs", is, "value", name)};
        return copy;`,
      );
    case "schema":
      return declaring([], () => [returning(calling("createSchema", is, copier()))]);
  }
}

/** A function that gives a checked copy of a value, or nothing where the runtime must decide. */
function quickParserOf(generator: Generator, { shape, expected }: Site, is: string): string {
  const body = () => {
    const copy = copyOf(generator, shape);
    if (!copy) return [];
    return statements`try { var seen = {}, depth = 0, copy = ${copy}; if (${is}(copy)) return copy; } catch (error) {}`;
  };
  return declare(generator.output, {
    key: String(shape),
    verb: "tryParse",
    type: expected,
    parameters: ["value"],
    body,
  });
}
