/**
 * The functions that take the place of `is`, `assert`, `validate`, `parse` and `schema`. They are made of three kinds of
 * generated code: checks give the verdict, explainers say why it is no, and copiers do the rest of `parse`.
 */
import type * as t from "@babel/types";
import { shapeAt, type ExplicitName, type ShapeId, type Site } from "@typewarden/shape";
import { call, identifier, number, returning, string } from "../../ast.js";
import { relativeTo } from "../../config/settings.js";
import { boolean, record, statements } from "../builders.js";
import { beginning, takesDepth, use } from "../generator.js";
import { declare, helper } from "../output.js";
import { checkOf, isSimple, test } from "../test.js";
import { reveals, typeText, type Validators } from "./context.js";
import { wholeCopyOf } from "./copy.js";
import { explainerOf } from "./explain.js";

/** The function that takes the place of a validator's name at one call. */
export function validatorOf(generator: Validators, callee: Exclude<ExplicitName, "guard">, site: Site): string {
  const { shape, expected, position } = site;
  const input = generator.inputs.get(shape) ?? shape;
  const passes = () => verdictOn(generator, shape, "value");
  const failing = (name: string, explained: ShapeId, ...args: t.Expression[]) =>
    use(generator, name, describeSite(generator, site, explained), ...args);
  const declaring = (parameters: string[], body: (name: string) => t.Statement[]) => {
    const key = `${position.line} ${position.column} ${shape}`;
    return declare(generator.output, { key, verb: callee, type: expected, parameters, body });
  };
  switch (callee) {
    case "is":
      return predicateOf(generator, shape, expected);
    case "assert":
      return declaring(["value", "message", "type"], (name) => {
        const error = failing("assertionError", shape, ...["value", name, "message", "type"].map(identifier));
        return statements`if (!${passes()}) throw ${error}; return value;`;
      });
    case "validate":
      // A tail call would cost JavaScriptCore the frame that a stack is cut at.
      return declaring(["value"], (name) => {
        const failure = failing("failValidation", shape, identifier("value"), identifier(name));
        return statements`var result = ${passes()} ? { ok: true, value: value } : ${failure}; return result;`;
      });
    case "parse":
      return declaring(["value"], (name) =>
        parsing(
          generator,
          shape,
          (bad) => statements`throw ${failing("assertionError", input, bad, identifier(name))};`,
        ),
      );
    case "schema":
      return declaring([], () => {
        const parts = [predicateOf(generator, shape, expected), parserOf(generator, site)].map(identifier);
        return [
          returning(
            failing("createSchema", shape, ...parts, ...(input === shape ? [] : explainerOf(generator, input))),
          ),
        ];
      });
  }
}

/** A verdict that never throws for a value's sake. */
function verdictOn(generator: Validators, id: ShapeId, name: string): t.Expression {
  if (isSimple(generator, id)) return test(generator, id, name);
  return call(predicateOf(generator, id, shapeAt(generator, id).label), identifier(name));
}

function predicateOf(generator: Validators, id: ShapeId, type: string): string {
  const body = () => {
    const passes = test(generator, id, "value");
    if (isSimple(generator, id)) return [returning(passes)];
    const otherwise = takesDepth(generator, id)
      ? use(generator, "judgeAfter", ...["error", checkOf(generator, id), "value"].map(identifier))
      : afterError(generator, id);
    return statements`
      ${beginning(generator, id)}
      try { return ${passes}; } catch (error) { return ${otherwise}; }`;
  };
  return declare(generator.output, { key: String(id), verb: "is", type, parameters: ["value"], body });
}

/** A value that throws is refused, but a rule that nobody has defined is the program's own mistake. */
function afterError(generator: Validators, id: ShapeId): t.Expression {
  return generator.analysis.ruled.has(id) ? use(generator, "rethrowSetupError", identifier("error")) : boolean(false);
}

/** Copies first and checks the copy, so that what is returned is what was checked, whatever the input's getters do. */
function parsing(generator: Validators, id: ShapeId, refusing: (bad: t.Expression) => t.Statement[]): t.Statement[] {
  const input = generator.inputs.get(id) ?? id;
  const rethrowing = generator.analysis.ruled.has(id) ? statements`${afterError(generator, id)};` : [];
  // A good input can have a bad copy, as where `UniqueItems` holds only by keys that are dropped.
  return statements`
    var copy = value;
    try {
      copy = ${wholeCopyOf(generator, input)};
      if (${takesDepth(generator, id) ? verdictOn(generator, id, "copy") : test(generator, id, "copy")}) return copy;
    } catch (error) { ${rethrowing} }
    if (!${verdictOn(generator, input, "value")}) copy = value;
    ${refusing(identifier("copy"))}`;
}

function parserOf(generator: Validators, { shape, expected }: Site): string {
  const body = () => parsing(generator, shape, (bad) => statements`refuse(${bad});`);
  const parameters = ["value", "refuse"];
  return declare(generator.output, { key: String(shape), verb: "tryParse", type: expected, parameters, body });
}

/** The runtime's `Site`. */
function describeSite(generator: Validators, site: Site, explained: ShapeId): t.Expression {
  const { settings, output } = generator;
  const { line, column } = site.declaredAt ?? site.position;
  const file = site.declaredAt ? relativeTo(settings.root, site.declaredAt.file) : generator.file;
  const shows = reveals(generator) && !settings.redact;
  const previewer = settings.redact === false ? "previewAll" : "previewUnlessSecret";
  return record({
    subject: string(site.subject),
    expected: typeText(generator, site.expected),
    file: reveals(generator) ? string(file) : undefined,
    line: number(line),
    column: number(column),
    explain: explainerOf(generator, explained)[0],
    show: shows ? identifier(helper(output, previewer)) : undefined,
  });
}
