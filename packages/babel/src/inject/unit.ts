import type * as t from "@babel/types";
import { resolve } from "node:path";
import type { Gap, KnownViolation, Shape, ShapeId, Signature, Site, SiteDescription } from "@typewarden/shape";
import { variablesOf, type VisitorKeys } from "../ast.js";
import { knownViolationsIn } from "../config/baseline.js";
import { relativeTo, type Settings } from "../config/settings.js";
import { analyse } from "../generate/analysis.js";
import { drain, type Output } from "../generate/output.js";
import { carrySite } from "../pack/site.js";
import { createTable, writeTable, type Table } from "../pack/table.js";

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
  guards: Table;
  validators: Table;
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
  output: Output,
  settings: Settings,
  keys: VisitorKeys,
): Unit {
  const common = { output, keys, shapes, analysis: analyse(shapes) };
  let variables: Set<string> | undefined;
  return {
    keys,
    settings,
    file,
    shapes,
    output,
    guards: createTable({ ...common, strict: false, whole: false }, "types"),
    validators: createTable({ ...common, strict: true, whole: true }, "schemas"),
    checked: new WeakMap(),
    vouched: new WeakMap(),
    isVariable: (name) => (variables ??= variablesOf(program, keys)).has(name),
    excuses: new Map(),
  };
}

/** Has the module carry a site, and returns its number there. One way out of a function may be checked whole, and another not. */
export function numberOf(
  unit: Unit,
  site: SiteDescription | Site,
  how: { whole?: boolean; overloads?: Signature[] } = {},
): number {
  const file = site.declaredAt ? relativeTo(unit.settings.root, site.declaredAt.file) : unit.file;
  const table = site.kind === "assert" ? unit.validators : unit.guards;
  return carrySite(table, site, { ...how, file: file === unit.file ? undefined : file });
}

/** All the functions that the module's guards need. */
export function writeFunctions({ output, guards, validators, settings, file }: Unit): t.FunctionDeclaration[] {
  const functions = drain(output);
  const { onViolation, getters, mode, log, redact } = settings;
  const flag = (isSet: boolean) => isSet || undefined;
  const forGuards = {
    file,
    redact: flag(redact),
    warns: flag(onViolation === "warn"),
    quiet: flag(!log),
    readsGetters: flag(getters === "read"),
    mode: mode === "adaptive" && !settings.isModeSet ? undefined : mode,
    baseline: baselineOf(new Set(guards.sites.map((site) => site.file ?? file)), settings),
  };
  return [
    ...functions,
    ...writeTable(guards, forGuards),
    ...writeTable(validators, { file, redact: flag(redact), strict: true }),
  ];
}

/** What the baseline says of the files in which a module's sites are declared. */
function baselineOf(files: Set<string>, { baseline, root }: Settings): KnownViolation[] | undefined {
  const entries = [...files].flatMap((file) =>
    (baseline ? knownViolationsIn(baseline, resolve(root, file)) : []).map(
      ({ subject, kind, pathPattern, expected, rule, receivedKind }) => ({
        file,
        subject,
        kind,
        pathPattern,
        expected,
        rule,
        receivedKind,
      }),
    ),
  );
  return entries.length > 0 ? entries : undefined;
}
