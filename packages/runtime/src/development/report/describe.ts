/** Puts a fault into words. */
import type { DescribedFault, FaultKey } from "@typewarden/shape";
import { kindOf } from "../../production/values/kind.js";
import type { BadPart, Fault, Key } from "../checker/fault.js";
import { nearNameOf } from "./near-name.js";
import { isName, preview } from "./preview.js";
import { isSecret, type Secrecy } from "./secrets.js";

/** The longest path in a message. */
const PATH_SHOWN = 200;

const LONGEST_LITERAL = 100;

/** The way to a fault from the value that was checked. */
export interface Trail {
  /** The name of that value. */
  root: string;
  pattern: string;
  /** The pattern had grown too long, and stands for any way to its last step. */
  isFolded?: boolean;
  expected: string;
  fault: Fault;
  /** The last step, and the way to the object in which it was taken. */
  last?: { part: BadPart; from: Trail };
}

export function describeFault(trail: Trail, key: FaultKey, isAbsent: boolean, secrecy: Secrecy): DescribedFault {
  const { root, expected, fault, last } = trail;
  const { value, rule } = fault;
  const parts = partsTo(trail);
  const { path, isHidden: isUnderSecret } = pathOf(root, parts, secrecy);
  const isHidden = isUnderSecret || isSecret(value, [last?.part.key], secrecy);
  const received = isHidden ? kindOf(value) : preview(value, secrecy);
  const nearName = isAbsent && last ? nearNameOf(last.part, last.from.fault.value, secrecy) : undefined;
  const hint =
    nearName === undefined ? "" : ` (\`${String(last?.part.key)}\` is absent; the value has \`${nearName}\`)`;
  // "expected undefined, got undefined" would not say what is wrong.
  const got = isAbsent && rule === "required" && expected === received ? "no such member" : received;
  const complaint = fault.message ?? `expected ${expected}${rule ? ` (${rule})` : ""}, got ${got}`;
  const detail = `${path.length > PATH_SHOWN ? `…${path.slice(-PATH_SHOWN)}` : path}: ${complaint}${hint}`;
  const literal = isLiteral(value) && !isHidden ? value : undefined;
  return { ...key, path, received, detail, isHidden, isAbsent, literal, ...memberOf(parts) };
}

/** Whether a value could be written as a literal type. */
export function isLiteral(value: unknown): value is string | number | boolean {
  if (typeof value === "string") return value.length <= LONGEST_LITERAL;
  return typeof value === "boolean" || (typeof value === "number" && isFinite(value));
}

export function stepOf(key: Key, secrecy: Secrecy = "none"): string {
  if (typeof key !== "object") return isName(key) ? `.${key}` : `[${preview(key, secrecy)}]`;
  return "under" in key ? `.get(${preview(key.under, secrecy, true)})` : `.keys()[${key.position}]`;
}

function partsTo(trail: Trail): BadPart[] {
  const parts: BadPart[] = [];
  for (let step = trail.last; step; step = step.from.last) parts.push(step.part);
  return parts.reverse();
}

/** All that lies under a name of a secret is hidden, the keys that come from the data included. */
function pathOf(root: string, parts: BadPart[], secrecy: Secrecy): { path: string; isHidden: boolean } {
  let path = root;
  let isHidden = isSecret(undefined, [root], secrecy);
  for (const { slot, key } of parts) {
    const name = typeof key !== "object" ? key : "under" in key ? key.under : key.position;
    const isKeyHidden = slot.isData && typeof key !== "number" && (isHidden || isSecret(name, [], secrecy));
    path += isKeyHidden ? "[*]" : stepOf(key, slot.isData ? secrecy : "none");
    isHidden ||= isSecret(undefined, [name], secrecy);
  }
  return { path, isHidden };
}

/** The last member on the way, if the project declares it. */
function memberOf(parts: BadPart[]): Pick<DescribedFault, "member" | "memberAt" | "levelsWithin"> {
  const position = parts.findLastIndex(({ slot, key }) => !slot.isData && typeof key !== "number");
  const { slot, key } = parts[position] ?? {};
  const { declaredIn, line, column } = slot?.member ?? {};
  if (!declaredIn || key === undefined || line === undefined || column === undefined) return {};
  const member = (declaredIn.owner + stepOf(key)).replace(/^\./, "");
  return { member, memberAt: { file: declaredIn.file, line, column }, levelsWithin: parts.length - 1 - position };
}
