/**
 * The function that stands at a site. It returns its value, so that it can wrap any expression.
 *
 *   function checkUserOrNull(value, site) {
 *     return value === null || isKeyed(value) && rests(types, site) ? value : guard(types, site, value, checkUserOrNull);
 *   }
 */
import type * as t from "@babel/types";
import { armsOf, LARGE_TYPE, type ShapeId } from "@typewarden/shape";
import { conditional, identifier, number, returning } from "../ast.js";
import { tableOf, type Table } from "../pack/table.js";
import { entriesOf, hasMoreMembers } from "./analysis.js";
import { all, any, isSettled, statements, typeIs } from "./builders.js";
import { takesDepth, use, type Generator } from "./generator.js";
import { testInstance } from "./object.js";
import { declare, helper } from "./output.js";
import { hasNothingInside, isSimple, test } from "./test.js";

/** More primitive arms than this are looked up by the runtime. */
const INLINE_ARMS = 8;

/** How many parts a generated check of a whole value looks at before it suspects a cycle. */
const ALLOWANCE = 2e6;

export interface GuardKind {
  shape: ShapeId;
  /** The type as written. */
  type: string;
  whole: boolean;
  mayRest: boolean;
  readsGetters: boolean;
}

export function guardOf(table: Table, { shape, type, whole, mayRest, readsGetters }: GuardKind): string {
  const generator = { ...table.generator, whole };
  const { output, shapes, analysis } = generator;
  const arms = armsOf(shapes, shape);
  const isGenerated =
    readsGetters && !arms.every((arm) => isInline(generator, arm)) && !hasMoreMembers(shapes, shape, LARGE_TYPE);
  // A generated check of a fixed size takes less time than resting would.
  const rests = mayRest && !analysis.refined.has(shape) && (!isGenerated || takesDepth(generator, shape));
  const body = (name: string) => {
    const refusal = refusalOf(table, name);
    const passes = inlineTestOf(generator, table, arms, name, rests);
    if (!isGenerated)
      return [returning(isSettled(passes, false) ? refusal : conditional(passes, identifier("value"), refusal))];
    const early = rests ? statements`if (${passes}) return value;` : [];
    return [...early, ...generatedAttempt(generator, table, shape, rests), returning(refusal)];
  };
  return declare(output, {
    key: `${shape} ${isGenerated && whole} ${rests}`,
    verb: "check",
    type,
    parameters: ["value", "site"],
    body,
  });
}

/** The guard after a test that stands in the program's own code. */
export function bareGuardOf(table: Table): string {
  const body = (name: string) => [returning(refusalOf(table, name))];
  return declare(table.generator.output, {
    key: "bare",
    verb: "check",
    type: "primitive",
    parameters: ["value", "site"],
    body,
  });
}

function refusalOf(table: Table, name: string): t.Expression {
  return use(table.generator, "guard", tableOf(table), identifier("site"), identifier("value"), identifier(name));
}

/** Whether a shape's whole test can stand in a guard: it reads no property and cannot throw. */
function isInline(generator: Generator, id: ShapeId): boolean {
  const shape = generator.shapes[id]!;
  if (shape.kind !== "refined") return isSimple(generator, id);
  return generator.shapes[shape.base]!.kind === "primitive" && !generator.analysis.ruled.has(id);
}

/** Passes the primitives, an instance of the class, and a value of the right kind while the site rests. */
function inlineTestOf(
  generator: Generator,
  table: Table,
  arms: ShapeId[],
  standIn: string,
  rests: boolean,
): t.Expression {
  const { shapes } = generator;
  const value = () => identifier("value");
  const inline = arms.filter((arm) => isInline(generator, arm));
  const others = arms.filter((arm) => !inline.includes(arm));
  const passing = (inline.length > INLINE_ARMS ? inline.filter((arm) => shapes[arm]!.kind !== "literal") : inline).map(
    (arm) => test(generator, arm, "value"),
  );
  const kinds = new Map<string, t.Expression>();
  const classes: { name: string; hasContents: boolean }[] = [];
  for (const arm of others) {
    const shape = shapes[arm]!;
    if (shape.kind === "list" && hasNothingInside(generator, arm)) passing.push(use(generator, "isList", value()));
    else if (shape.kind === "object" && hasNothingInside(generator, arm))
      passing.push(use(generator, "isKeyed", value()));
    else if (shape.kind === "builtin")
      classes.push({ name: shape.name, hasContents: entriesOf(shapes, shape).length > 0 });
    else if (shape.kind === "object" && shape.instanceOf) classes.push({ name: shape.instanceOf, hasContents: false });
    else if (rests && shape.kind === "list") kinds.set("list", use(generator, "isList", value()));
    else if (rests && shape.kind === "object" && shape.carrier === "function")
      kinds.set("function", typeIs(value(), "function"));
    else if (rests && shape.kind === "object") kinds.set("object", use(generator, "isKeyed", value()));
  }
  // The guard can stand for one class. Finding that a value is no instance is slow, so that test comes last.
  const only = classes.length === 1 ? classes[0] : undefined;
  if (only?.hasContents && rests) kinds.set("class", testInstance(generator, only.name, standIn));
  if (kinds.size > 0)
    passing.push(all([any([...kinds.values()]), use(generator, "rests", tableOf(table), identifier("site"))]));
  if (only && !only.hasContents) passing.push(testInstance(generator, only.name, standIn));
  return any(passing);
}

/** Returns the value if generated code passes it. Nothing thrown in that reaches the program. A `finally` would make the guard too large to be inlined. */
function generatedAttempt(generator: Generator, table: Table, shape: ShapeId, rests: boolean): t.Statement[] {
  const start = () =>
    generator.whole ? use(generator, "allow", number(ALLOWANCE)) : identifier(helper(generator.output, "TOP"));
  const result = rests
    ? use(generator, "passed", tableOf(table), identifier("site"), identifier("value"))
    : identifier("value");
  return statements`
    ${takesDepth(generator, shape) ? statements`var depth = ${start()};` : []}
    try {
      if (${use(generator, "beginCheck")} && ${use(generator, "endCheck", test(generator, shape, "value"))}) return ${result};
    } catch (error) {
      ${use(generator, "endCheck")};
    }`;
}
