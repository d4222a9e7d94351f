import type * as t from "@babel/types";
import { digest } from "@typewarden/reader";
import type { Gap, Place, Shape, Signature, Site, SiteDescription, Span } from "@typewarden/shape";
import { variablesOf, type VisitorKeys } from "../ast.js";
import { relativeTo, type Settings } from "../config/settings.js";
import { analyse } from "../generate/analysis.js";
import { drain, type Output } from "../generate/output.js";
import { createValidators, type Validators } from "../generate/validators/context.js";
import { writeGuardTable } from "../pack/guards.js";
import { carrySite } from "../pack/site.js";
import { createTable, type Table } from "../pack/table.js";

/** A generated call whose first argument is a value of the program. */
interface Wrapper {
  site: Site;
  /** It gives a stand-in for the value, such as an iterator that checks what passes through it. */
  replacesValue: boolean;
}

/** One module while guards are being put into it. */
export interface Unit {
  keys: VisitorKeys;
  settings: Settings;
  /** Relative to the project. */
  file: string;
  shapes: Shape[];
  output: Output;
  guards: Table;
  validators: Validators;
  /** These three tell the last pass (forms.ts) what was generated. */
  wrappers: WeakMap<t.Node, Wrapper>;
  guardStatements: WeakSet<t.Node>;
  /** The blocks that stand for several statements, and need no braces in a list. */
  spliced: WeakSet<t.Node>;
  /** A test runner will move some statements above the imports. */
  hasHoistedCalls: boolean;
  /** Whether a name is that of a parameter or variable anywhere in the module. */
  isVariable: (name: string) => boolean;
  /** The sites at which a value was left unchecked, which reports must say. */
  excuses: Map<Site, Gap>;
}

export function createUnit(
  program: t.Program,
  shapes: Shape[],
  file: string,
  output: Output,
  settings: Settings,
  keys: VisitorKeys,
  hasHoistedCalls: boolean,
): Unit {
  const common = { output, keys, shapes, analysis: analyse(shapes) };
  let variables: Set<string> | undefined;
  return {
    keys,
    settings,
    file,
    shapes,
    output,
    guards: createTable({ ...common, strict: false, whole: false }, `types_${digest(file).slice(0, 6)}`),
    validators: createValidators({ ...common, strict: true, whole: true }, settings, file),
    wrappers: new WeakMap(),
    guardStatements: new WeakSet(),
    spliced: new WeakSet(),
    hasHoistedCalls,
    isVariable: (name) => (variables ??= variablesOf(program, keys)).has(name),
    excuses: new Map(),
  };
}

/** The node that a site is found by. */
export function spanOfPlace(place: Place): Span | undefined {
  if (place.at === "override") return place.value;
  return "body" in place ? place.body : "span" in place ? place.span : undefined;
}

/** Has the module carry a site, and returns its number there. */
export function numberOf(unit: Unit, site: SiteDescription | Site, how: { overloads?: Signature[] } = {}): number {
  const file = site.declaredAt ? relativeTo(unit.settings.root, site.declaredAt.file) : unit.file;
  return carrySite(unit.guards, site, { ...how, file: file === unit.file ? undefined : file });
}

/** All the functions that the module's guards need. */
export function writeFunctions({ output, guards, settings, file }: Unit): t.FunctionDeclaration[] {
  return [...drain(output), ...writeGuardTable(guards, settings, file)];
}
