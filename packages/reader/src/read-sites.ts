import type { FileSites } from "@typewarden/shape";
import type { Checker } from "./checker.js";
import { describeFindings } from "./describe.js";
import { createTables } from "./lower/table.js";
import { endReading } from "./memoize.js";
import { findExplicitCall } from "./places/explicit.js";
import { placesIn } from "./places/index.js";
import type { Context, Finding } from "./places/place.js";
import type { SiteOptions } from "./request.js";
import { findingsAt } from "./rules/findings.js";
import { withoutHandedOver } from "./rules/handover.js";
import { sparingMacros } from "./rules/macros.js";
import { findNeverTyped } from "./rules/never-typed.js";
import type { SourceFile } from "./syntax/node.js";

/** Finds the sites of a file and reads their types. */
export function readSites(checker: Checker, file: SourceFile, options: SiteOptions): FileSites {
  const context: Context = { checker, file, options, tables: createTables(checker, file) };
  try {
    const guards = options.guards ? findGuards(context) : [];
    return describeFindings([...guards, ...options.calls.flatMap((call) => findExplicitCall(call, context))], context);
  } finally {
    endReading();
  }
}

function findGuards(context: Context): Finding[] {
  const places = placesIn(context);
  const findings = withoutHandedOver(
    places.flatMap((place) => findingsAt(place, context)),
    context,
  );
  return sparingMacros([...findings, ...findNeverTyped(places, findings, context)], context);
}
