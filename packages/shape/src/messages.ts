import { describeGap, remedies, type Gap } from "./gap.js";
import type { Diagnostic, Position } from "./site.js";

/** Every build warning and error about a place in the source, by its stable code. */
const messages = {
  "unresolved-type": (type: string, cause: string) =>
    `The type ${type} could not be resolved, so it is not checked: ${cause}.`,
  "type-too-large": (type: string, limit: string) =>
    `The type ${type} is larger than the limit of ${limit}. What lies beyond is not checked. Mark it /** @unchecked */ to silence this.`,
  "bad-refinement": (refinement: string, cause: string) => `${refinement} is not a valid refinement: ${cause}.`,
  "tag-ends-typedef": (tag: string) =>
    `TypeScript ignores every @property after @${tag}, so those are not checked. Put the tag on a @typedef of its own and use that here.`,
  "stray-param": (tag: string, parameter: string) =>
    `@param ${tag} names no parameter, and ${parameter} has no type, so it is not checked. Rename the tag.`,
  "unread-tag": (tag: string) =>
    `TypeScript 7 does not read this ${tag}, so it is not checked. Set the engine option to "auto" or "ts-morph".`,
  "uncheckable-type": (callee: string, type: string, gap: Gap, parameter: string | undefined) =>
    `${callee}() cannot check ${type}, because ${describeGap(gap)}. ` +
    (parameter
      ? `Have the caller pass a schema: take a parameter \`shape: Schema<${type}>\`, call \`shape.${callee === "schema" ? "parse" : callee}(value)\` here, and give it \`schema<…>()\` where ${parameter} is known.`
      : remedies[gap.cause]),
  "slow-pattern": (callee: string, refinement: string, danger: string) =>
    `${callee}() cannot check ${refinement} safely: the pattern ${danger}. Rewrite it so that a text can match in only one way.`,
  "missing-type": (callee: string) =>
    `${callee}() needs a type. Write ${callee}<Type>(…), or in JavaScript give its result a @type.`,
  "bad-contract": (tag: string, cause: string) =>
    `This @${tag} is not checked: ${cause}. A contract is one JavaScript expression.`,
  "syntax-error": (cause: string) => cause,
};

type Messages = typeof messages;

export function diagnostic<Code extends keyof Messages>(
  severity: Diagnostic["severity"],
  at: Position & { file?: string },
  code: Code,
  ...details: Parameters<Messages[Code]>
): Diagnostic {
  const message = (messages[code] as (...details: unknown[]) => string)(...details);
  return { severity, code, message, ...at };
}

/** `{ id, name }[]` → `object[]`. A written type, which has colons, stays as it is. */
export function withoutMemberNames(label: string): string {
  return label.replace(/\{ (?:(?!: )[^{}])* \}/g, "object");
}

/**
 * What two labels of one unnamed type have in common, however much of it each spells out. Baselines compare `expected`
 * by this, so that an entry outlives a more telling label.
 */
export function outlineOf(expected: string): string {
  // An entry may hold JSDoc's mark of an optional member.
  const arms = withoutMemberNames(expected.replace(/=$/, ""))
    .replace(/(?<!["'])\bfunction\b/g, "object")
    .split(" | ");
  return [...new Set(arms)].join(" | ");
}
