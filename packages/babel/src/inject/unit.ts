import type * as t from "@babel/types";
import {
  armsOf,
  type Gap,
  type Shape,
  type ShapeId,
  type Site,
  type SiteDescription,
} from "../../../shape/src/index.js";
import * as packed from "../../../shape/src/packed.js";
import {
  assign,
  call,
  conditional,
  identifier,
  located,
  logical,
  number,
  string,
  undefinedValue,
  type VisitorKeys,
} from "../ast.js";
import { relativeTo, type Settings } from "../config/settings.js";
import { analyse } from "../generate/analysis.js";
import { takesDepth } from "../generate/generator.js";
import { bareGuardOf, boundedTestOf, guardOf } from "../generate/guards.js";
import { delegateLargeTypes } from "../generate/large.js";
import { createOutput, drain, type Output } from "../generate/output.js";
import { createPacker, trimmed, type Packer } from "../pack/packer.js";
import { refOf } from "../pack/shape.js";
import { writeTable } from "../pack/table.js";

interface Checked {
  shape: ShapeId;
  whole: boolean;
}

/** One module while guards are being put into it. */
export interface Unit {
  keys: VisitorKeys;
  settings: Settings;
  /** Relative to the project. */
  file: string;
  shapes: Shape[];
  output: Output;
  guards: Packer;
  validators: Packer;
  numbers: Map<SiteDescription, number>;
  /** The guard calls made so far, so that a value is not checked twice in a row. */
  checked: WeakMap<t.Node, Checked>;
  /** The names whose value has been checked and cannot have changed. */
  vouched: WeakMap<t.Node, Checked>;
  /** The sites at which a value was left unchecked, which reports must say. */
  excuses: Map<Site, Gap>;
}

export function createUnit(shapes: Shape[], file: string, prefix: string, settings: Settings, keys: VisitorKeys): Unit {
  const output = createOutput(prefix);
  const passive = settings.getters === "skip";
  const common = { output, shapes, analysis: analyse(shapes) };
  const warns = settings.onViolation === "warn";
  const guards = createPacker({ ...common, passive, strict: false, warns });
  delegateLargeTypes(guards);
  return {
    keys,
    settings,
    file,
    shapes,
    output,
    guards,
    validators: createPacker({ ...common, passive: false, strict: true }),
    numbers: new Map(),
    checked: new WeakMap(),
    vouched: new WeakMap(),
    excuses: new Map(),
  };
}

/** Packs a site for the runtime, once, and returns its number there. */
export function numberOf(unit: Unit, site: SiteDescription | Site, overloads?: packed.PackedSignature[]): number {
  if (!unit.numbers.has(site)) {
    const packer = site.kind === "assert" ? unit.validators : unit.guards;
    const { line, column } = site.declaredAt ?? site.position;
    const file = site.declaredAt ? relativeTo(unit.settings.root, site.declaredAt.file) : unit.file;
    const shape = "shape" in site && !overloads ? refOf(packer, site.shape) : 0;
    const kind = packed.siteKinds.indexOf(site.kind);
    const callback = "callee" in site ? `${site.callee}()` : 0;
    const entry: packed.PackedSite = [
      kind,
      site.subject,
      site.path,
      site.expected,
      shape,
      line,
      column,
      file === unit.file ? 0 : file,
      callback,
      overloads,
    ];
    unit.numbers.set(site, packer.sites.push(trimmed(entry, 7)) - 1);
  }
  return unit.numbers.get(site)!;
}

export function startOf({ position }: SiteDescription): { line: number; column: number } {
  return { line: position.line, column: position.column - 1 };
}

/** `value` → `guard(value, 3)`. */
export function guarded(unit: Unit, site: Site, value: t.Expression, whole = Boolean(site.whole)): t.Expression {
  return callGuard(unit, guardOf(unit.guards, site.shape, whole), site, value, whole);
}

/** The guard of a value that has just failed the site's quick test. */
export function refusing(unit: Unit, site: Site, value: t.Expression): t.Expression {
  return callGuard(unit, bareGuardOf(unit.guards), site, value, true);
}

function callGuard(unit: Unit, guard: string, site: Site, value: t.Expression, whole: boolean): t.Expression {
  const wrapped = call(guard, value, number(numberOf(unit, site)));
  unit.checked.set(wrapped, { shape: site.shape, whole });
  return located(wrapped, value.loc?.start ?? startOf(site));
}

/** `typeof value === "string" || value === null`, for a site whose whole check is a few such comparisons. */
export function quickTestOf({ shapes }: Unit, site: Site, value: () => t.Expression): t.Expression | undefined {
  const equals = (left: t.Expression, right: t.Expression): t.Expression => ({
    type: "BinaryExpression",
    operator: "===",
    left,
    right,
  });
  const tests = armsOf(shapes, site.shape).map((arm) => {
    const shape = shapes[arm]!;
    if (shape.kind === "literal")
      return typeof shape.value === "string" && /^[\w -]*$/.test(shape.value)
        ? equals(value(), string(shape.value))
        : undefined;
    const type = shape.kind === "function" ? "function" : shape.kind === "primitive" ? shape.type : undefined;
    if (type === "null" || type === "undefined")
      return equals(value(), type === "null" ? { type: "NullLiteral" } : undefinedValue());
    return (
      type && equals({ type: "UnaryExpression", operator: "typeof", prefix: true, argument: value() }, string(type))
    );
  });
  if (tests.length > 3 || tests.includes(undefined)) return undefined;
  return (tests as t.Expression[]).reduce((left, right) => logical(left, "||", right));
}

/** `value` → `passes(temp = value) ? guard(temp, 3) : temp`, which leaves a near fault to the function that is called. */
export function guardedBeyondBound(unit: Unit, site: Site, value: t.Expression, temporary: () => string): t.Expression {
  if (!takesDepth(unit.guards.generator, site.shape)) return value;
  const name = temporary();
  const test = call(boundedTestOf(unit.guards, site.shape), assign(name, value));
  return conditional(test, guarded(unit, site, identifier(name)), identifier(name));
}

/** The source of all the functions that the module's guards need. */
export function writeFunctions({ output, guards, validators, settings, file }: Unit): string {
  const sources = drain(output);
  const redact = settings.redact ? packed.REDACT : 0;
  const mode =
    (settings.onViolation === "warn" ? packed.WARN : 0) | (settings.getters === "read" ? packed.READS_GETTERS : 0);
  if (guards.name) sources.push(writeTable(guards, file, mode | redact));
  if (validators.name) sources.push(writeTable(validators, file, packed.STRICT | packed.READS_GETTERS | redact));
  return [...sources, ...drain(output)].join("\n");
}
