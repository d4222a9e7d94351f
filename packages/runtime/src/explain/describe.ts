import { REDACT, guardKinds, TEST, type PackedSite } from "../../../shape/src/packed.js";
import type { SiteKind } from "../../../shape/src/site.js";
import { isArray } from "../checks/read.js";
import { observer } from "../observer.js";
import { TypeViolation, type ViolationDetails } from "../violation.js";
import type { Module } from "./module.js";
import { kindOf, type Part } from "./parts.js";
import { isName, kindOfValue, preview } from "./preview.js";
import { labelOf } from "./scan.js";

/** What the subject did or had done to it, in the order of `guardKinds`. */
const deeds = [
  "was called with a bad argument",
  "returned a bad result",
  "yielded a bad value",
  "wrote a bad value",
  "cast a bad value",
  "got a bad result from callback ",
  "awaited a bad value",
  "read a bad value",
];

/** It has a `kind` unless it comes from a guard. */
export type Finding = Omit<ViolationDetails, "kind" | "subject" | "declaredAt"> & { kind?: SiteKind };

export function isRedacted(module: Module): unknown {
  return module.flags & REDACT || observer()?.redact;
}

export function describeFault(module: Module, fault: Part, root: string): Finding {
  const receivedKind = kindOfValue(fault.value);
  let path = "";
  let pathPattern = "";
  let expected = "";
  for (let part: Part | undefined = fault; part; part = part.parent) {
    const { key, isData } = part;
    // Up to the first key, every part is about the same value, and the outermost is the type as written.
    if (!path) expected = part.label ?? labelOf(part.shape);
    if (key === undefined) continue;
    const step = isArray(key) ? key[0]() : isName(key) ? `.${key}` : `[${preview(key)}]`;
    path = (isData && isRedacted(module) && typeof key !== "number" ? "[*]" : step) + path;
    pathPattern = (isData ? "[*]" : step) + pathPattern;
  }
  return {
    path: root + path,
    pathPattern: root + pathPattern,
    expected,
    received: isRedacted(module) ? receivedKind : preview(fault.value),
    receivedKind,
    rule: kindOf(fault) === TEST && (fault.shape as unknown[])[3] ? labelOf(fault.shape) : undefined,
  };
}

export function detailOf({ path, expected, rule, received }: Finding): string {
  return `${path[200] ? "…" : ""}${path.slice(-200)}: expected ${expected}${rule ? ` (${rule})` : ""}, got ${received}`;
}

/** The stack starts at the caller of `frame`. */
export function createViolation(
  module: Module,
  [kind, subject, , , , line, column, otherFile, callback]: PackedSite,
  finding: Finding,
  frame: object,
  deed = deeds[kind]! + (callback || ""),
  detail = detailOf(finding),
): TypeViolation {
  const file = otherFile || module.file;
  const lines = [
    `${subject}${subject === "<module>" ? "" : "()"} ${deed}`,
    detail,
    `declared at ${file}:${line}:${column}`,
  ];
  // A stack is most of what an error costs, and the one that the constructor takes would only be replaced.
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", 0);
  const violation = Object.assign(
    new TypeViolation(lines.map((text) => text.replace(/\p{Cc}/gu, "?")).join("\n  ")),
    { kind: guardKinds[kind]!, subject, declaredAt: { file, line, column } },
    finding,
  );
  Reflect.set(Error, "stackTraceLimit", limit);
  Error.captureStackTrace?.(violation, frame as () => void);
  return violation;
}
