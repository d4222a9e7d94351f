/** The copiers of lists, maps and sets. */
import type * as t from "@babel/types";
import { acceptsUndefined, type BuiltinShape, type ListShape, type ShapeId } from "@typewarden/shape";
import { array, arrow, identifier, member, number, returning, string } from "../../ast.js";
import { property, statements } from "../builders.js";
import { countingEntries, use } from "../generator.js";
import { beforeEnd, testLength } from "../list.js";
import { isCopied } from "./copy-plan.js";
import { copying, entering, refusingUnless, type Copier } from "./copy.js";

export function copyList(copier: Copier, id: ShapeId, shape: ListShape, name: string): t.Statement[] {
  return statements`
    ${refusingUnless(copier, use(copier, "isArray", identifier("value")))}
    ${entering(copier, id, name)}
    var length = value.length;
    ${refusingUnless(copier, testLength(shape))}
    ${countingEntries(copier, id, name, () => identifier("length"))}
    ${filling(copier, shape)}`;
}

function filling(copier: Copier, { head, rest, tail }: ListShape): t.Statement[] {
  const slot = (of: ShapeId, position: t.Expression) =>
    copying(copier, of, member(identifier("value"), position, true));
  if (rest === undefined && !head.some((of) => acceptsUndefined(copier.shapes, of)))
    return [returning(array(head.map((of, i) => slot(of, number(i)))))];
  const filled = (of: ShapeId, position: () => t.Expression) =>
    isCopied(copier, of) ? statements`if (${position()} in copy) copy[${position()}] = ${slot(of, position())};` : [];
  return statements`
    var copy = ${use(copier, "shallowCopy", identifier("value"))};
    ${head.flatMap((of, i) => filled(of, () => number(i)))}
    ${rest !== undefined && isCopied(copier, rest) ? fillingRest(copier, rest, head.length, tail.length) : []}
    ${tail.flatMap((of, i) => filled(of, () => beforeEnd(tail.length - i)))}
    return copy;`;
}

function fillingRest(copier: Copier, id: ShapeId, before: number, after: number): t.Statement[] {
  const copyOfPart = () => copying(copier, id, identifier("part"));
  const atHole = acceptsUndefined(copier.shapes, id)
    ? use(copier, "fillSparse", identifier("copy"), identifier("i"), beforeEnd(after), arrow(["part"], copyOfPart()))
    : use(copier, "refuse");
  return statements`
    for (var i = ${number(before)}; i < ${beforeEnd(after)}; i++) {
      var part = copy[i];
      if (part === void 0 && !(i in copy)) { ${atHole}; break; }
      copy[i] = ${copyOfPart()};
    }`;
}

export function copyEntries(
  copier: Copier,
  id: ShapeId,
  { name: kind, contents }: BuiltinShape,
  name: string,
): t.Statement[] {
  const copiers = contents.map((content) => arrow(["part"], copying(copier, content, identifier("part"))));
  const given = contents.some((content) => isCopied(copier, content)) ? copiers : [];
  return [
    ...refusingUnless(copier, use(copier, "builtin", identifier("value"), string(kind))),
    ...entering(copier, id, name),
    ...countingEntries(copier, id, name, () => property("value", "size")),
    returning(use(copier, contents.length > 1 ? "copyMap" : "copySet", identifier("value"), ...given)),
  ];
}
