import { describeRefinement, type Diagnostic, type ShapeId } from "@typewarden/shape";
import type { Type } from "../checker.js";
import { labelOf } from "./label.js";
import { add, primitive, union, type Table } from "./table.js";
import { exactShapeOf } from "./type.js";

export function lowerUnion(table: Table, type: Type): ShapeId {
  const { checker, shapes } = table;
  const types = checker.constituentsOf(type);
  const known = table.diagnostics.length;
  let arms = types.map((arm) => exactShapeOf(table, arm));
  forgiveMisfits(table, known, arms);

  const isBoolean = (id: ShapeId) => shapes[id]!.kind === "literal" && typeof shapes[id]!.value === "boolean";
  if (new Set(arms.filter(isBoolean)).size === 2) {
    arms = arms.map((id) => (isBoolean(id) ? primitive(table, "boolean") : id));
  }
  // The checker lists null and undefined first, and people write them last.
  const isNullish = (id: ShapeId) => Number(/^(null|undefined)$/.test(shapes[id]!.label));
  arms.sort((a, b) => isNullish(a) - isNullish(b));

  const isNamed = checker.aliasOf(type) ?? checker.symbolOfType(type);
  const label = isNamed ? labelOf(checker, type) : undefined;
  const plain = union(table, arms, label);
  const flags = flagsOf(table, types);
  if (flags.length === 0) return plain;
  const isCovered = (id: ShapeId) => {
    const shape = shapes[id]!;
    const value = shape.kind === "literal" ? shape.value : undefined;
    return typeof value === "number" && flags.some((mask) => (value & mask) === value);
  };
  const combinations = flags.map((mask) => add(table, { kind: "flags", mask, label: shapes[plain]!.label }));
  return union(table, [...combinations, ...arms.filter((id) => !isCovered(id))], shapes[plain]!.label);
}

/** The checker spreads `(string | number) & Min<1>` over both arms, and it is enough that it fits one. */
function forgiveMisfits({ diagnostics, shapes }: Table, from: number, arms: ShapeId[]): void {
  const fitted = arms
    .map((id) => shapes[id]!)
    .flatMap((shape) => (shape.kind === "refined" ? shape.refinements.map(describeRefinement) : []));
  const isMisfit = ({ message }: Diagnostic) =>
    message.includes("it applies to") && fitted.some((name) => message.startsWith(`${name} `));
  diagnostics.push(...diagnostics.splice(from).filter((found) => !isMisfit(found)));
}

/** For each numeric enum that is wholly in the union, the bits that its members use. */
function flagsOf({ checker }: Table, types: readonly Type[]): number[] {
  const valuesByEnum = new Map<Type, (number | undefined)[]>();
  for (const type of types) {
    const found = checker.classify(type);
    const owner = found.is === "literal" ? checker.enumOf(type) : undefined;
    if (!owner || found.is !== "literal") continue;
    if (!valuesByEnum.has(owner)) valuesByEnum.set(owner, []);
    valuesByEnum.get(owner)!.push(typeof found.value === "number" ? found.value : undefined);
  }
  const masks: number[] = [];
  for (const [owner, values] of valuesByEnum) {
    if (checker.classify(owner).is !== "union" || checker.constituentsOf(owner).length !== values.length) continue;
    // A negative member such as -1 is a marker and not a set of flags, except for the highest bit alone.
    const bits = values.filter((value) => value !== undefined).filter((n) => (n | 0) === n && (n > 0 || n === 1 << 31));
    if (bits.length > 0) masks.push(bits.reduce((mask, value) => mask | value, 0));
  }
  return masks;
}
