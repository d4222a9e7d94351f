import type * as t from "@babel/types";
import { type Gap, type Shape, type ShapeId, type Site, type SiteDescription } from "@typewarden/shape";
import * as packed from "../../../shape/src/packed.js";
import { variablesOf, type VisitorKeys } from "../ast.js";
import { relativeTo, type Settings } from "../config/settings.js";
import { analyse } from "../generate/analysis.js";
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
  /** Whether a name is that of a parameter or variable anywhere in the module. */
  isVariable: (name: string) => boolean;
  /** The sites at which a value was left unchecked, which reports must say. */
  excuses: Map<Site, Gap>;
}

export function createUnit(
  program: t.Program,
  shapes: Shape[],
  file: string,
  prefix: string,
  settings: Settings,
  keys: VisitorKeys,
): Unit {
  const output = createOutput(prefix);
  const passive = settings.getters === "skip";
  const common = { output, shapes, analysis: analyse(shapes) };
  const warns = settings.onViolation === "warn";
  const guards = createPacker({ ...common, passive, strict: false, warns });
  delegateLargeTypes(guards);
  let variables: Set<string> | undefined;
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
    isVariable: (name) => (variables ??= variablesOf(program, keys)).has(name),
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
