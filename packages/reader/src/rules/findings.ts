import { armsOf, type ShapeId } from "@typewarden/shape";
import { originOf } from "../flow/origin.js";
import { mayBeOwnType } from "../flow/ownership.js";
import { readingAt, type Table } from "../lower/table.js";
import { shapeOfType } from "../lower/type.js";
import { nowhere, type Context, type Finding, type Place } from "../places/place.js";
import { checkingAskedBy } from "../syntax/directives.js";
import { exemptionOf } from "../syntax/exemption.js";
import { withoutTypes, withWrappers } from "../syntax/expressions.js";
import { isKind } from "../syntax/node.js";
import { spanOf } from "../syntax/text.js";
import { claimAt } from "./claim.js";
import { excuse } from "./excuses/index.js";
import { isChosenByCast, isRefined, judge, type Verdict } from "./trust.js";

/** The sites that a place becomes: it is judged, its type is read, and then its values are excused. */
export function findingsAt(place: Place, context: Context): Finding[] {
  const { checker, options } = context;
  // To learn where a value comes from costs much more than this.
  if (!place.lower && place.role !== "settled" && !(place.type && mayBeOwnType(checker, place.type))) return [];
  const verdict = judge(place, context);
  if (!verdict) return outsidePiecesOf(place, context);
  const { origins, ...flags } = verdict;
  const exemption =
    exemptionOf(place.node) ?? (place.owner && place.role !== "passed" ? exemptionOf(place.owner) : undefined);
  const table = readingAt(exemption ? context.tables.exempt : tableFor(place, verdict, context), place.node);
  const shape = claimAt(table, place, origins);
  if (shape === undefined || isIdle(table, place, shape)) return [];

  const isAwaited = place.role === "settled" || (place.role === "arrival" && flags.isOutside);
  const finding: Finding = {
    ...place,
    ...flags,
    shape,
    isEnvironment: origins.some((origin) => origin.isEnvironment),
    request: isAwaited ? origins[0]?.request : undefined,
    gaps: [
      ...(place.gaps ?? []),
      ...(origins.some(({ isUnknown }) => isUnknown) ? [{ cause: "origin" } as const] : []),
    ],
  };
  const findings = excuse(table, place, finding).flatMap((found) => place.divide?.(table, found) ?? found);
  const isOptedOut =
    place.role === "assertion" &&
    options.assertions === "none" &&
    !isRefined(table.shapes, shape) &&
    !place.values.some((value) => isChosenByCast(checker, withoutTypes(value)));
  const gap = exemption ?? (isOptedOut ? ({ cause: "assertions" } as const) : undefined);
  if (gap) return findings.map((found) => ({ ...found, placement: nowhere, gaps: [gap] }));
  return flags.isOutside ? findings : [...findings, ...outsidePiecesOf(place, context)];
}

/** An instance that came as a reply or a row has only what was loaded into it. One that was merely parsed is no instance. */
function tableFor({ declaration, role }: Place, { isOutside, origins }: Verdict, { tables, file }: Context): Table {
  // Under `@ts-nocheck`, as in generated code, nobody has undertaken to fill all that a package's member declares.
  const isForPackage = role === "stored" && !declaration && checkingAskedBy(file) === false;
  if (!isOutside || isForPackage) return tables.guard;
  // A value that had a type before it was asserted, and that nobody is known to have parsed, is a package's own.
  const isProvided = role === "assertion" && origins.every(({ outside }) => outside !== "certain");
  if (isProvided || origins.some(({ isBuiltByPackage }) => isBuiltByPackage)) return tables.loaded;
  return origins.some(({ kind }) => kind !== "untyped") ? tables.filled : tables.outside;
}

/** Where nobody wrote a type, one that asks nothing is not worth listing. A guard of a primitive never rests. */
function isIdle({ shapes }: Table, { role }: Place, shape: ShapeId): boolean {
  const kinds = armsOf(shapes, shape).map((arm) => shapes[arm]?.kind);
  if (role === "passed")
    return !kinds.some((kind) => kind && ["object", "list", "builtin", "intersection", "refined"].includes(kind));
  return ["argument", "inferred", "copied", "expected-exit"].includes(role) && kinds.includes("any");
}

/** In `{ rows: JSON.parse(text), onClick }` only a member is outside data. It is checked whole where it stands. */
function outsidePiecesOf(place: Place, context: Context): Finding[] {
  const { checker } = context;
  if (!["stored", "exit", "passed"].includes(place.role) || place.placement.at === "nowhere") return [];
  const pieces = place.values
    .flatMap((value) => originOf(checker, value).untyped)
    .filter(({ path, node }) => path && !isKind(node.parent, ["SpreadElement", "SpreadAssignment"]));
  return pieces.flatMap(({ node, path }) => {
    const type = checker.contextualTypeAt(withWrappers(node));
    if (!type) return [];
    const placement = { at: "expression", span: spanOf(node), beyondBound: true } as const;
    const { kind, owner } = place;
    return findingsAt(
      {
        role: "passed",
        kind,
        node,
        owner,
        path: place.path + path,
        values: [node],
        type,
        lower: (table) => shapeOfType(table, type),
        placement,
      },
      context,
    );
  });
}
