// The places at which a function's arguments are checked together, as a list.
import type { Signature } from "@typewarden/shape";
import type { Checker, TypeSignature } from "../checker.js";
import { namesakesIn } from "../flow/mentions.js";
import { listOf } from "../lower/list.js";
import { lowerParameters, lowerSignature } from "../lower/signature.js";
import { add, anything, union, type Table } from "../lower/table.js";
import { orExpectedUndefined } from "../lower/widen.js";
import { memoize } from "../memoize.js";
import { hasArguments } from "../syntax/exemption.js";
import { parametersOf, type Implementation } from "../syntax/functions.js";
import { spanOf, textOf } from "../syntax/text.js";
import { isJavaScript, nameTextOf } from "../syntax/tree.js";
import { writtenType, type Place } from "./place.js";

export function overloadsPlace(fn: Implementation, overloads: readonly TypeSignature[]): Place {
  const signaturesIn = memoize((table: Table) =>
    overloads.map((it) => allowingDefaults(table, lowerSignature(table, it), fn)),
  );
  const body = spanOf(fn.body);
  return {
    role: "signature",
    kind: "argument",
    node: fn.name ?? fn,
    owner: fn,
    path: "arguments",
    values: [],
    type: undefined,
    lower: (table) =>
      union(
        table,
        signaturesIn(table).map(({ parameters }) => parameters),
      ),
    placement: { at: "overloads", body, signatures: [] },
    divide: (table, finding) => [
      {
        ...finding,
        placement: { at: "overloads", body, signatures: [...signaturesIn(table), ...ownSignatureOf(table, fn)] },
      },
    ],
  };
}

/** Whichever overload is meant, the implementation's default fills in an undefined. */
function allowingDefaults(table: Table, signature: Signature, fn: Implementation): Signature {
  const list = table.shapes[signature.parameters];
  if (list?.kind !== "list") return signature;
  const head = list.head.map((id, index) =>
    parametersOf(fn)[index]?.initializer ? orExpectedUndefined(table, id) : id,
  );
  return { ...signature, parameters: add(table, { ...list, head }) };
}

/** The implementation's own signature, if it mentions its own name and so may call itself. */
function ownSignatureOf(table: Table, fn: Implementation): Signature[] {
  const signature = namesakesIn(fn.body, nameTextOf(fn) ?? "").length > 0 && table.checker.signatureOf(fn);
  return signature ? [{ ...lowerParameters(table, signature), result: anything(table), own: true }] : [];
}

/** `@param {...number} amounts` with no such parameter describes the rest of `arguments`. */
export function findDocumentedRest(checker: Checker, fn: Implementation): Place[] {
  const documented = isJavaScript(fn) && hasArguments(fn) && fn.syntax.documentedRestOf(fn);
  const parameters = parametersOf(fn);
  if (!documented || parameters.some((it) => it.dotDotDotToken || nameTextOf(it) === documented.name)) return [];
  const { name, element } = documented;
  const expected = `...${textOf(element)}`;
  const names = [...parameters.map((it, index) => nameTextOf(it) ?? `arguments[${index}]`), name];
  const body = spanOf(fn.body);
  const place: Place = {
    role: "signature",
    kind: "argument",
    node: element,
    owner: fn,
    path: name,
    expected,
    values: [],
    type: undefined,
    lower: (table) =>
      add(table, {
        ...listOf(writtenType(checker, element).lower(table), expected),
        head: parameters.map(() => anything(table)),
      }),
    placement: { at: "overloads", body, signatures: [] },
    divide: (table, finding) => [
      {
        ...finding,
        placement: {
          at: "overloads",
          body,
          signatures: [{ parameters: finding.shape, names, result: anything(table) }],
        },
      },
    ],
  };
  return [place];
}
