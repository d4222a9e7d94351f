/** Copying an object to which several shapes may apply. A key stays if any that does apply has it. */
import type * as t from "@babel/types";
import { shapeAt, type Key, type ShapeId } from "@typewarden/shape";
import { array, block, identifier, number, returning } from "../../ast.js";
import { all, any, binary, boolean, property, statements, switching, when, type Constant } from "../builders.js";
import { use } from "../generator.js";
import { keyOf } from "../object.js";
import { checkOf, testApart } from "../test.js";
import { addingMember } from "./copy-object.js";
import {
  choiceOf,
  describingPartsOf,
  hasDefaults,
  isCopied,
  jointMembersOf,
  type Intersection,
  type JointMember,
} from "./copy-plan.js";
import { copierOf, copying, refusingUnless, type Copier } from "./copy.js";

interface Candidate {
  id: ShapeId;
  applies: t.Expression;
}

/** A sole candidate is taken to apply. */
export function copyingByAll(copier: Copier, content: t.Expression, candidates: Candidate[]): t.Expression {
  const [first, second] = candidates;
  if (!first || !candidates.some(({ id }) => isCopied(copier, id))) return content;
  if (!second) return copying(copier, first.id, content);
  return use(copier, "copyByAll", content, identifier("depth"), identifier("run"), copiersOf(copier, candidates));
}

function copiersOf(copier: Copier, candidates: Candidate[]): t.Expression {
  return array(candidates.map(({ id, applies }) => all([applies, identifier(copierOf(copier, id))])));
}

/** What `Not` excludes may lie in the keys that the copy drops. */
export function copyIntersection(copier: Copier, shape: Intersection): t.Statement[] {
  const describing = describingPartsOf(copier, shape);
  const others = shape.parts.filter((part) => !describing.includes(part));
  const candidates = describing.map((id) => ({ id, applies: boolean(true) }));
  return [
    ...refusingUnless(copier, all(others.map((part) => testApart(copier, part, "value")))),
    returning(copyingByAll(copier, identifier("value"), candidates)),
  ];
}

export function copyUnion(copier: Copier, id: ShapeId): t.Statement[] {
  const { forArrays, byTag, otherwise } = choiceOf(copier, id);
  const among = (arms: ShapeId[]) => copyByFitting(copier, id, arms);
  const cases = byTag?.cases.map(([tag, arms]): [Constant, t.Statement[]] => [tag, among(arms)]) ?? [];
  return statements`
    ${forArrays ? statements`if (${use(copier, "isArray", identifier("value"))}) { ${among(forArrays)} }` : []}
    ${byTag ? switching(property("value", byTag.key), cases) : []}
    ${among(otherwise)}`;
}

/** A sole arm need not be checked here, as its copy will be. */
function copyByFitting(copier: Copier, union: ShapeId, arms: ShapeId[]): t.Statement[] {
  const value = () => identifier("value");
  const [first, second] = arms;
  if (first === undefined) return [returning(use(copier, "refuse"))];
  if (second === undefined || !arms.some((arm) => isCopied(copier, arm)))
    return [returning(copying(copier, first, value()))];

  const fits = (i: number) => identifier(`fits${i}`);
  const count = arms.map((_, i): t.Expression => fits(i)).reduce((sum, next) => binary(sum, "+", next));
  const candidates = arms.map((id, i) => ({ id, applies: fits(i) }));
  const joint = jointMembersOf(copier, arms);
  const merging = () =>
    hasDefaults(copier, arms) ? copyingByArms(copier, union, candidates) : copyingByAll(copier, value(), candidates);
  return statements`
    ${arms.flatMap((arm, i) => statements`var ${fits(i)} = ${testApart(copier, arm, "value")};`)}
    if (${binary(count, "<", number(2))}) {
      ${arms.map((arm, i) => when(fits(i), returning(copying(copier, arm, value()))))}
      ${use(copier, "refuse")};
    }
    ${joint ? copyingJointly(copier, joint, fits) : returning(merging())}`;
}

function copyingJointly(copier: Copier, members: JointMember[], fits: (arm: number) => t.Expression): t.Statement[] {
  const adding = ({ member, owner, arms }: JointMember) =>
    when(any(arms.map(fits)), block(addingMember(copier, owner, member)));
  return statements`
    var part, copy = {};
    ${members.map(adding)}
    return copy;`;
}

function copyingByArms(copier: Copier, union: ShapeId, arms: Candidate[]): t.Expression {
  const keys = arms.map(({ id }) => array(keysOf(copier, id).map((key) => keyOf(copier, key))));
  const [written = union] = [...copier.inputs].find(([, input]) => input === union) ?? [];
  const context = ["value", "depth", "run"].map(identifier);
  return use(
    copier,
    "copyByArms",
    ...context,
    copiersOf(copier, arms),
    array(keys),
    identifier(checkOf(copier, written)),
  );
}

function keysOf(copier: Copier, id: ShapeId): Key[] {
  const shape = shapeAt(copier, id);
  if (shape.kind === "refined") return keysOf(copier, shape.base);
  if (shape.kind === "intersection") return shape.parts.flatMap((part) => keysOf(copier, part));
  return shape.kind === "object" ? shape.members.map(({ key }) => key) : [];
}
