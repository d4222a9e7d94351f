import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { isUncheckedFile, type Gap, type Site, type SiteReport } from "@typewarden/shape";
import type { Host, Outcome } from "./api.js";
import type { VisitorKeys } from "./ast.js";
import { relativeTo, type Settings } from "./config/settings.js";
import { planContracts } from "./contracts/index.js";
import { buildError } from "./diagnostics.js";
import { eraseGuardCall, findExplicitCalls, removeSpentImports } from "./explicit-calls.js";
import { createOutput, type Output } from "./generate/output.js";
import { guardComponent } from "./inject/component.js";
import { hiddenStatement } from "./inject/hidden.js";
import { findHoisted, outsideHoisted } from "./inject/hoisted.js";
import type { Plans } from "./inject/plan.js";
import { addRuntimeImport, formatOf, isGuarded, type Format } from "./inject/runtime-import.js";
import { createUnit, writeFunctions, type Unit } from "./inject/unit.js";
import { injectGuards } from "./inject/walk.js";
import type { Shared } from "./pack/table.js";
import { readTypes } from "./read-types.js";
import { shapesPathFrom } from "./shapes-folder.js";
import { isReadable } from "./survey.js";

export interface Source {
  program: NodePath<t.Program>;
  /** Absolute. */
  file: string;
  text: string;
  parsesTypeScript: boolean;
  /** Whether the text may import Typewarden. */
  usesPackage: boolean;
  /**
   * Takes the functions that are to end the module, where no other plugin need see them. Without it, they go in at once,
   * and Babel's record of where each variable is used is made anew.
   */
  appendLater: ((functions: t.Statement[]) => void) | undefined;
  keys: VisitorKeys;
}

/** Puts guards into one file and compiles its explicit calls. */
export function guardFile(source: Source, settings: Settings, host: Host): Outcome {
  const { program, file, text, usesPackage, keys } = source;
  const { moduleName = file } = host;
  const wantsGuards =
    !settings.production && settings.included && isReadable(moduleName, text) && !isGuarded(program.node, text, keys);
  if (!wantsGuards && !usesPackage) return untouched(file, settings);

  const found = usesPackage ? findExplicitCalls(program, text) : [];
  const erased = found.filter(({ callee }) => callee === "guard" && (!wantsGuards || isUncheckedFile(text)));
  const calls = found.filter((call) => !erased.includes(call));
  const {
    shapes,
    sites: read,
    diagnostics,
    ...inputs
  } = readTypes({ ...source, file: moduleName }, settings, wantsGuards, calls);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw buildError(errors, file, text);

  const hoisted = findHoisted(program.node, text, keys);
  const sites = read.map((site) => outsideHoisted(site, hoisted));
  const format = formatOf(program.node, program.scope.globals, file, settings.packageType, host);
  const unit = createUnit(
    program.node,
    shapes,
    relativeTo(settings.root, file),
    outputFor(text, format),
    settings,
    keys,
    hoisted.length > 0,
  );
  unit.guards.shared = sharingFor(file, format, settings, host);
  const plans: Plans = new Map();
  const contracts =
    wantsGuards && !isUncheckedFile(text)
      ? planContracts(unit, program, text, sites, plans)
      : { reports: [], warnings: [] };
  removeSpentImports(found);
  erased.reverse().forEach(eraseGuardCall);
  const placed = sites.length + plans.size > 0 ? injectGuards(unit, program.node, sites, plans) : new Set<Site>();
  for (const site of guardComponent(unit, program.node, sites)) placed.add(site);

  const functions = writeFunctions(unit);
  if (!settings.production) functions.forEach(hiddenStatement);
  const changed =
    functions.length > 0 ||
    unit.output.helpers.size > 0 ||
    sites.some(({ place }) => place.at === "call") ||
    erased.length > 0;
  if (changed) {
    addRuntimeImport(unit, program.node, format);
    // TypeScript's plugin goes by Babel's record of names, which lacks an import that only a contract uses, and the
    // function of an exported validator.
    if (source.appendLater && contracts.reports.length + calls.length === 0) source.appendLater(functions);
    else {
      program.node.body.push(...functions);
      program.scope.crawl();
    }
  }
  // An edit of the baseline takes effect like that of a type, and so does its creation.
  const baselines = unit.guards.isUsed && settings.baseline ? [settings.baseline] : [];
  return {
    ...inputs,
    missing: [...inputs.missing, ...baselines.filter((path) => !existsSync(path))],
    changed,
    ...(unit.guards.shared && { sharedShapes: unit.guards.shared.modules }),
    file: unit.file,
    sites: [...sites.map((site) => reportOf(site, placed.has(site), unit)), ...contracts.reports].sort(byPosition),
    warnings: [...diagnostics, ...contracts.warnings],
    dependencies: [...new Set([...inputs.dependencies, ...settings.manifests, ...baselines.filter(existsSync)])],
  };
}

export function untouched(file: string, { root }: Settings): Outcome {
  return {
    changed: false,
    file: relativeTo(root, file),
    sites: [],
    warnings: [],
    dependencies: [],
    missing: [],
    folders: [],
  };
}

function sharingFor(file: string, format: Format, settings: Settings, { sharesShapes }: Host): Shared | undefined {
  const none = { imports: new Map(), modules: {} };
  if (sharesShapes === "by the adapter" && format === "esm") return { ...none, folder: ".", format };
  const isWanted = sharesShapes === "as files" && format !== "script" && !settings.production;
  const folder = isWanted && shapesPathFrom(file, settings.cache);
  // Whatever the file is compiled to, it can load CommonJS.
  return folder ? { ...none, folder, format: "cjs" } : undefined;
}

/** A classic script shares its top-level names with every other, so those of its guards have a mark of its text. */
function outputFor(text: string, format: Format): Output {
  const mark = format === "script" ? createHash("sha256").update(text).digest("hex").slice(0, 6) : "";
  let prefix = `_tw${mark}_`;
  while (text.includes(prefix)) prefix = `_${prefix}`;
  return createOutput(text, prefix, mark && `_${mark}`);
}

function reportOf(site: Site, isPlaced: boolean, unit: Unit): SiteReport {
  const excuse = unit.excuses.get(site);
  const { kind, subject, path, expected, position, declaredAt, entry, outside, place } = site;
  const isLost = place.at !== "nowhere" && place.at !== "class" && !isPlaced;
  const ofType = site.gaps.filter(({ cause }) => cause !== "getter" || unit.settings.getters !== "read");
  const gaps: Gap[] = isLost ? [{ cause: "not-found" }] : excuse ? [excuse, ...ofType] : ofType;
  // A function may have other ways out than the one that is excused.
  const isUnchecked =
    isLost || place.at === "nowhere" || place.at === "override" || (excuse !== undefined && !("body" in place));
  const status = isUnchecked ? "unchecked" : gaps.length > 0 ? "partial" : "full";
  return {
    kind,
    subject,
    path,
    expected,
    position,
    ...(declaredAt && { declaredAt }),
    ...(entry && { entry }),
    ...(outside && { outside }),
    gaps,
    status,
    ...(!isUnchecked && site.kind !== "assert" && !unit.guards.numbers.has(site) && { isRedundant: true }),
  };
}

function byPosition({ position: a }: SiteReport, { position: b }: SiteReport): number {
  return a.line - b.line || a.column - b.column;
}
