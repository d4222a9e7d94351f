/** The refinements that are written as JSDoc tags. */
import {
  armsOf,
  diagnostic,
  isAmong,
  refinements,
  refinementsOfTag,
  type Gap,
  type Shape,
  type ShapeId,
} from "@typewarden/shape";
import { distance } from "fastest-levenshtein";
import { perNode } from "../memoize.js";
import type { Node } from "../syntax/node.js";
import { isOwn } from "../syntax/syntax.js";
import { hidesLaterProperties, tagsOf, type Tag } from "../syntax/tags.js";
import { locationOf } from "../syntax/text.js";
import { isJavaScript, nameOf } from "../syntax/tree.js";
import { appliesTo, refine, targetOf, type Wanted } from "./refine.js";
import { readingAt, withGap, type Table } from "./table.js";

const knownTags = Object.values(refinements).flatMap(({ tags }) => tags);

/** What JSON Schema and the tools that generate it call their constraints. */
const foreignConstraint =
  /^(?:(?:min|max)(?:[A-Z]\w*)?|is[A-Z]\w+|element[A-Z]\w+|TJS-\w+|asType|regexp?|int|range|contains|additionalProperties|(?:non)?(?:[Pp]ositive|[Nn]egative))$/;

/** Whether a reader would take a tag for a condition on the value, whether or not it is understood. */
function looksLikeRefinement({ name, text }: Tag): boolean {
  if (name === "type") return /^\{?(?:u?int\d*|integer|float\d*|double)\}?(?:\s|$)/.test(text);
  if (name === "length" || name === "items") return /^\d/.test(text);
  // Alone, `@format` is a mark for Prettier. With a text, the other two tell of a person or a page.
  if (name === "format") return text !== "";
  if (/^(?:email|url|uuid)$/.test(name)) return text === "";
  const isNear = (known: string) => distance(known.toLowerCase(), name.toLowerCase()) <= (known.length < 7 ? 1 : 2);
  return foreignConstraint.test(name) || knownTags.some(isNear);
}

/** The refinement tags on a declaration of the project's own. In JavaScript, `@type` is the compiler's. */
export const refinementTagsOf = perNode((declaration: Node): Tag[] => {
  if (!isOwn(declaration)) return [];
  return tagsOf(declaration).filter(
    (tag) => looksLikeRefinement(tag) && !(tag.name === "type" && isJavaScript(declaration)),
  );
});

export function refineByTags(outer: Table, id: ShapeId, declaration: Node): ShapeId {
  const tags = refinementTagsOf(declaration);
  const [first] = tags;
  if (!first) return id;
  const table = readingAt(outer, nameOf(declaration) ?? declaration);
  if (hidesLaterProperties(declaration)) {
    const severity = table.purpose === "validator" ? "error" : "warning";
    table.diagnostics.push(diagnostic(severity, locationOf(table.at), "tag-ends-typedef", first.name));
  }
  return applyTags(table, id, tags);
}

/** A tag that cannot be enforced leaves a gap, which a guard lists and a validator refuses to be built with. */
export function applyTags(table: Table, id: ShapeId, tags: Tag[]): ShapeId {
  const arms = armsOf(table.shapes, id);
  const meanings = tags.map((tag) => meaningOf(table, tag, arms));
  const wanted = meanings.flatMap((meaning) => meaning ?? []);
  const unknown = tags.find((_, i) => !meanings[i]);
  return withGap(table, refine(table, id, wanted, table.shapes[id]?.label ?? ""), unknown && gapOf(unknown));
}

export function gapOf({ name, text }: Tag): Gap {
  return { cause: "unknown-tag", detail: `@${name} ${text}`.trim() };
}

function meaningOf(table: Table, tag: Tag, arms: readonly ShapeId[]): Wanted[] | undefined {
  const meant = refinementsOfTag(tag);
  if (!meant?.length) return meant;
  const some = (test: (shape: Shape) => boolean) => arms.some((arm) => table.shapes[arm] && test(table.shapes[arm]));
  if (some(({ kind }) => kind === "any")) return undefined;
  const fitting = meant.filter((refinement) => arms.some((arm) => appliesTo(table, refinement, arm)));
  if (fitting.length > 0) return fitting.map((refinement) => ({ ...refinement, ...exclusionOf(table, tag, arms) }));
  // Generators put `@format date-time` on a Date, where it describes the JSON.
  const isOfDates = tag.name === "format" && /^(date|time)/.test(tag.text);
  if (isOfDates && some((shape) => shape.kind === "builtin" && shape.name === "Date")) return [];
  // They also bound an array's elements so. Any other limit on the wrong type is a mistake, which `refine` reports.
  const isLimit = meant.length === 1 && /^(min|max|exclusive|multipleOf|pattern|integer|unique)/.test(tag.name);
  return isLimit && !some(({ kind }) => kind === "list") ? meant : undefined;
}

/** Where a type has both strings and collections, `@maxLength` is about the one and `@maxItems` about the other. */
function exclusionOf({ shapes }: Table, { name }: Tag, arms: readonly ShapeId[]): Pick<Wanted, "notOn"> {
  const isString = (arm: ShapeId) => targetOf(shapes, arm) === "string";
  const hasBoth = arms.some(isString) && arms.some((arm) => isAmong(targetOf(shapes, arm), "list", "collection"));
  if (!hasBoth || !/(length|items)$/i.test(name)) return {};
  return { notOn: (arm) => isString(arm) === /items$/i.test(name) };
}
