import { createHash } from "node:crypto";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import type { Location, SiteKind } from "@typewarden/shape";
import { itemOf, keyOf } from "../baseline/items.js";
import { pathFrom } from "../files.js";
import { ownVersion } from "../installation.js";
import { describeEnding, succeeded } from "../process/ending.js";
import { printable, printableJson } from "../text.js";
import { causesOf, linesOf, type Cause } from "./causes.js";
import { failuresOf, repositoryRoot, type Report } from "./report.js";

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

const meaning =
  "It happened while the command ran, so the code after this point relied on a declaration that is not true.";

const help =
  "If the value is wrong, mend the code or the service that made it. If the declaration is wrong, change it: for outside " +
  'data, "typewarden fix -- <command>" shows the edits. To accept it for now, run "typewarden check --update-baseline".';

export function sarifReport(report: Report): string {
  const { guardsRan, ending, interrupted, fresh } = report;
  const root = repositoryRoot();
  const descriptors = Object.entries(rules).map(([id, text]) => ({
    id,
    shortDescription: { text },
    fullDescription: { text: `${text} ${meaning}` },
    help: { text: help },
  }));
  const invocation: Sarif.Invocation = {
    // GitHub refuses a log whose execution failed, and tests that fail have been checked all the same.
    executionSuccessful: guardsRan && "code" in ending && !interrupted,
    ...("code" in ending ? { exitCode: ending.code } : { exitSignalName: ending.signal }),
    toolExecutionNotifications: notificationsOf(report),
  };
  const run: Sarif.Run = {
    tool: { driver: { name: "Typewarden", version: ownVersion(), rules: descriptors } },
    invocations: [invocation],
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(join(root, sep)).href } },
    columnKind: "utf16CodeUnits",
    results: causesOf(fresh).map((cause) => resultOf(cause, root)),
  };
  const log: Sarif.Log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return printableJson(log);
}

function notificationsOf(report: Report): Sarif.Notification[] {
  const errors = failuresOf(report).map((text): Sarif.Notification => ({
    level: "error",
    message: { text: plainText(text) },
  }));
  const text = `The command ${describeEnding(report.ending)}, so it may not have reached all of the code.`;
  return succeeded(report.ending) ? errors : [...errors, { level: "warning", message: { text } }];
}

function resultOf(cause: Cause, root: string): Sarif.Result {
  const { at, title, count, findings } = cause;
  const [first] = findings;
  const { site, fault, caller, promisedBy } = first;
  // Code scanning knows an alert by this from run to run, so it holds no position.
  const identity = fault.memberAt
    ? `${pathFrom(root, at.file)}\0${title}`
    : keyOf({ ...itemOf(first, root), pathPattern: site.kind, expected: "" });
  const related = [
    { place: fault.memberAt && site.declaredAt, text: "The site." },
    { place: promisedBy, text: "The request." },
    { place: caller, text: "The caller." },
  ].flatMap(({ place, text }) => (place ? { message: { text }, ...locationOf(place, root) } : []));
  return {
    ruleId: site.kind,
    level: "error",
    message: { text: [title, ...linesOf(cause, root).map(({ text }) => text)].map(plainText).join("\n") },
    locations: [locationOf(at, root)],
    relatedLocations: related.map((location, index) => ({ id: index + 1, ...location })),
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
