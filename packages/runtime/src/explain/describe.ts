import { REDACT, siteKinds, TEST, type PackedSite } from "../../../shape/src/packed.js";
import { isArray } from "../checks/read.js";
import { observer } from "../observer.js";
import { TypeViolation, type ViolationDetails } from "../violation.js";
import type { Module } from "./module.js";
import { labelOf, type Part } from "./parts.js";
import { isName, kindOfValue, preview } from "./preview.js";

/** Who is at fault, in the order of `siteKinds`. `%` is the subject and `@` a callback. */
const headlines = [
  "% was called with a bad argument",
  "% returned a bad result",
  "% yielded a bad value",
  "% wrote a bad value",
  "% cast a bad value",
  "the callback @ returned a bad result to %",
  "a promise awaited in % gave a bad value",
];

export type Finding = Omit<ViolationDetails, "kind" | "subject" | "declaredAt">;

export function isRedacted(module: Module): boolean {
  return Boolean(module.flags & REDACT || observer()?.redact);
}

export function describeFault(module: Module, fault: Part, root: string): Finding {
  const { shape, value } = fault;
  const [receivedKind, isHidden] = [kindOfValue(value), isRedacted(module)];
  let [path, pathPattern, expected] = ["", "", ""];
  for (let part: Part | undefined = fault; part; part = part.parent) {
    const { key, isData } = part;
    // Up to the first key, every part is about the same value, and the outermost is the type as written.
    if (!path) expected = part.label ?? labelOf(part.shape);
    if (key === undefined) continue;
    const step = stepOf(key);
    path = (isHidden && isData && typeof key !== "number" ? "[*]" : step) + path;
    pathPattern = (isData ? "[*]" : step) + pathPattern;
  }
  return {
    path: root + path,
    pathPattern: root + pathPattern,
    expected,
    received: isHidden ? receivedKind : preview(value),
    receivedKind,
    rule: isArray(shape) && shape[0] === TEST && shape[3] ? shape[1] : undefined,
  };
}

function stepOf(key: unknown): string {
  if (typeof key === "string" && isName(key)) return `.${key}`;
  if (typeof key !== "object") return `[${typeof key === "symbol" ? key.description : preview(key)}]`;
  const { step, get } = key as { step?: string; get?: unknown };
  return step ?? `.get(${preview(get, true)})`;
}

export function detailOf({ path, expected, rule, received }: Finding): string {
  const shown = path.length > 200 ? `${path.slice(0, 99)}…${path.slice(-99)}` : path;
  return `${shown}: expected ${expected}${rule && !expected.endsWith(rule) ? ` (${rule})` : ""}, got ${received}`;
}

/** The stack starts at the caller of `frame`. */
export function createViolation(
  module: Module,
  [kind, subject, , , , line, column, otherFile, callback]: PackedSite,
  finding: Finding,
  frame: object,
  headline = headlines[kind]!,
  detail = detailOf(finding),
): TypeViolation {
  const file = otherFile || module.file;
  const lines = [
    headline.replace(/[%@]/g, (mark) =>
      mark === "@" ? `${callback}()` : subject === "<module>" ? "the module" : `${subject}()`,
    ),
    detail,
    `declared at ${file}:${line}:${column}`,
  ];
  const violation = new TypeViolation(lines.map((text) => text.replace(/\p{Cc}/gu, "\ufffd")).join("\n  "), {
    kind: siteKinds[kind]!,
    subject,
    ...finding,
    declaredAt: { file, line, column },
  });
  Error.captureStackTrace?.(violation, frame as () => void);
  return violation;
}
