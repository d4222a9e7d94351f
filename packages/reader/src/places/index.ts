import { assignmentKinds } from "../syntax/assignment.js";
import { wrapperKinds } from "../syntax/expressions.js";
import { accessKinds, callKinds, classKinds, functionKinds, type Kind } from "../syntax/node.js";
import { codeOf } from "../syntax/tree.js";
import { findArguments } from "./argument.js";
import {
  findAwait,
  findCallbackResult,
  findCallResult,
  findGathered,
  findGenericClaim,
  findHandedOn,
  findLoopVariable,
} from "./arrival.js";
import { findAssertion, findSatisfies } from "./assertion.js";
import { findCopied } from "./copy.js";
import { findInheritedInvariant } from "./invariant.js";
import { findOverriddenArguments, findOverride } from "./override.js";
import { findParameters } from "./parameter.js";
import { findDefault, findForwarded, findSetterArgument } from "./passed.js";
import type { Context, Finder, Place } from "./place.js";
import { findSvelteProps, findVueProps } from "./props.js";
import { findRead, findTaken } from "./read.js";
import { findResult } from "./result.js";
import { findAssignment, findElementDefault, findInitialiser } from "./write.js";

const findersByKind = new Map<Kind, Finder<Kind>[]>();

function on<K extends Kind>(kinds: readonly K[], ...finders: Finder<NoInfer<K>>[]): void {
  for (const kind of kinds)
    findersByKind.set(kind, [...(findersByKind.get(kind) ?? []), ...(finders as Finder<Kind>[])]);
}

on(functionKinds, findParameters, findResult);
on(classKinds, findInheritedInvariant);
on(["VariableDeclaration", "PropertyDeclaration", "PropertyAssignment"], findInitialiser);
on(["Parameter"], findDefault);
on(assignmentKinds, findAssignment);
on(["BinaryExpression"], findSetterArgument);
on(["AsExpression", "TypeAssertionExpression", "ParenthesizedExpression", "NonNullExpression"], findAssertion);
on(["SatisfiesExpression", "ParenthesizedExpression", "VariableDeclaration"], findSatisfies);
on([...wrapperKinds, "CallExpression"], findOverride);
on(["CallExpression"], findCallbackResult, findHandedOn, findGenericClaim, findVueProps, findForwarded, findCopied);
on(["CallExpression", "NewExpression"], findOverriddenArguments, findArguments);
on(callKinds, findCallResult);
on(["ArrayLiteralExpression"], findGathered);
on(["AwaitExpression"], findAwait);
on(["VariableDeclaration"], findLoopVariable, findSvelteProps);
on(["BindingElement"], findElementDefault, findTaken);
on([...accessKinds, "Identifier"], findRead);

/** The places of a file, innermost first, which is the order in which guards run. */
export function placesIn(context: Context): Place[] {
  const places: Place[] = [];
  for (const node of codeOf(context.file)) {
    const finders = findersByKind.get(node.is);
    if (finders) for (const find of finders) for (const place of find(node, context)) places.push(place);
  }
  return places;
}
