import { createHash } from "node:crypto";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import type { Location, SiteKind } from "@typewarden/shape";
import { entryOf, keyOf } from "../baseline/entries.js";
import type { Finding } from "../check/findings.js";
import { pathFrom } from "../files.js";
import { ownVersion } from "../installation.js";
import { describeEnding, succeeded, type Ending } from "../process/ending.js";
import { printable, printableJson } from "../text.js";
import { linesOf, noGuardsRan, repositoryRoot, type Report } from "./report.js";

const rules: Record<SiteKind, string> = {
  argument: "An argument does not match the type of its parameter.",
  return: "A function returned a value that does not match its result type.",
  yield: "A generator yielded a value that does not match its type.",
  write: "A value does not match the type of the field, property or variable that it was written to.",
  cast: "A value does not match the type that it was cast to.",
  callback: "A callback returned a value that does not match its result type.",
  await: "An awaited value does not match the type of its promise.",
  read: "A value that the program read from an object of a package does not have its type.",
  precondition: "A precondition did not hold.",
  postcondition: "A postcondition did not hold.",
  invariant: "A class invariant did not hold.",
  assert: "A value does not match the type that it was asserted to have.",
};

export function sarifReport({ guardsRan, ending, interrupted, fresh }: Report): string {
  const root = repositoryRoot();
  const descriptors = Object.entries(rules).map(([id, text]) => ({ id, shortDescription: { text } }));
  const invocation: Sarif.Invocation = {
    // GitHub refuses a log whose execution failed, and tests that fail have been checked all the same.
    executionSuccessful: guardsRan && "code" in ending && !interrupted,
    ...("code" in ending ? { exitCode: ending.code } : { exitSignalName: ending.signal }),
    toolExecutionNotifications: notificationsOf(guardsRan, ending),
  };
  const run: Sarif.Run = {
    tool: { driver: { name: "Typewarden", version: ownVersion(), rules: descriptors } },
    invocations: [invocation],
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(join(root, sep)).href } },
    columnKind: "utf16CodeUnits",
    results: fresh.map((finding) => resultOf(finding, root)),
  };
  const log: Sarif.Log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return printableJson(log);
}

function notificationsOf(guardsRan: boolean, ending: Ending): Sarif.Notification[] {
  if (!guardsRan) return [{ level: "error", message: { text: noGuardsRan } }];
  const text = `The command ${describeEnding(ending)}, so it may not have reached all of the code.`;
  return succeeded(ending) ? [] : [{ level: "warning", message: { text } }];
}

function resultOf(finding: Finding, root: string): Sarif.Result {
  const { fault, site, count, caller } = finding;
  const identity = keyOf(entryOf(finding, root));
  return {
    ruleId: fault.kind,
    level: "error",
    message: { text: linesOf(finding, root).map(plainText).join("\n") },
    locations: [locationOf(site, root)],
    relatedLocations: caller ? [{ id: 1, message: { text: "The caller." }, ...locationOf(caller, root) }] : [],
    occurrenceCount: count,
    partialFingerprints: { "fault/v1": createHash("sha256").update(identity).digest("hex") },
  };
}

function locationOf({ file, line, column }: Location, root: string): Sarif.Location {
  const uri = pathFrom(root, file).split("/").map(encodeURIComponent).join("/");
  return {
    physicalLocation: {
      artifactLocation: { uri, uriBaseId: "SRCROOT" },
      region: { startLine: Math.max(line, 1), startColumn: Math.max(column, 1) },
    },
  };
}

/** In a SARIF message `{0}` is a placeholder and `[text](target)` a link. */
function plainText(text: string): string {
  const inert = printable(text).replace(/[{}]/g, "$&$&");
  return inert.includes("](") ? inert.replace(/[\\[\]]/g, "\\$&") : inert;
}
