import type * as t from "@babel/types";
import { resolve } from "node:path";
import type { KnownFault } from "@typewarden/shape";
import { knownFaultsIn } from "../config/baseline.js";
import { relativeTo, type Settings } from "../config/settings.js";
import { writeTable, type Table } from "./table.js";

/** The function that hands a module's guards their sites, shapes and settings. `file` is relative to the project. */
export function writeGuardTable(table: Table, settings: Settings, file: string): t.FunctionDeclaration[] {
  const { onViolation, getters, mode, log, redact, root } = settings;
  for (const site of table.sites)
    site.promisedBy &&= { ...site.promisedBy, file: relativeTo(root, site.promisedBy.file) };
  const forGuards = {
    file,
    root: settings.isUnderCheck ? root : undefined,
    redact,
    warns: onViolation === "warn" || undefined,
    quiet: !log || undefined,
    readsGetters: getters === "read" || undefined,
    mode: settings.isModeSet ? mode : undefined,
    baseline: knownFaultsOf(new Set(table.sites.map((site) => site.file ?? file)), settings),
  };
  return writeTable(table, forGuards, root);
}

/** What the baseline says of the files in which a module's sites are declared, without the notes that people added. */
function knownFaultsOf(files: Set<string>, { baseline, root }: Settings): KnownFault[] | undefined {
  if (!baseline) return undefined;
  const known = [...files].flatMap((file) =>
    knownFaultsIn(baseline, resolve(root, file)).map(
      ({ subject, kind, pathPattern, expected, rule, receivedKind, sites }) => {
        return { file, subject, kind, pathPattern, expected, rule, receivedKind, sites };
      },
    ),
  );
  return known.length > 0 ? known : undefined;
}
