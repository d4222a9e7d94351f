import type * as t from "@babel/types";
import { shapeAt, type Signature, type Site } from "@typewarden/shape";
import { assign, identifier, located, logical, member, number, thisExpression } from "../ast.js";
import { callHelper } from "../generate/output.js";
import { tableOf } from "../pack/table.js";
import { declareVariable, type Plan } from "./plan.js";
import { guarded, guardedVariable, startOf } from "./guard-call.js";
import { markOwnCalls } from "./own-calls.js";
import { numberOf, type Unit } from "./unit.js";

interface Overloads {
  /** The variable that holds which of them took the arguments. */
  matched: string;
  signatures: Signature[];
}

/** Turns the sites of one function's signature into steps of its plan. */
export function planSignature(unit: Unit, sites: Site[], plan: Plan): void {
  let overloads: Overloads | undefined;
  for (const site of sites) {
    const { place } = site;
    if (site.redundant) continue;
    if (place.at === "parameter") plan.entry.push(guardedVariable(unit, site, () => sourceOf(place.source)));
    else if (place.at === "yield") plan.yields = site;
    else if (place.at === "claim") planClaim(unit, site, place, plan);
    else if (place.at === "overloads") overloads = planOverloads(unit, site, place.signatures, plan);
    else if (place.at === "result" && !place.overloaded) plan.result = site;
    else if (place.at === "result" && overloads) planOverloadedResult(unit, site, overloads, plan);
  }
}

function sourceOf(source: string | number): t.Expression {
  if (typeof source === "number") return member(identifier("arguments"), number(source), true);
  return source === "this" ? thisExpression() : identifier(source);
}

/** The parameter is saved on entry, as a block may shadow its name where the function returns. */
function planClaim(
  unit: Unit,
  site: Site,
  { source, asserts }: { source: string; asserts: boolean },
  plan: Plan,
): void {
  const subject = declareVariable(unit, plan, "subject");
  plan.entry.push(assign(subject, sourceOf(source)));
  plan.exit.push((result) => {
    const check = guarded(unit, site, identifier(subject));
    return asserts ? check : logical(result(), "&&", check);
  });
}

function planOverloads(unit: Unit, site: Site, all: Signature[], plan: Plan): Overloads {
  const [signatures, own] = [all.filter((it) => !it.own), all.filter((it) => it.own)];
  const index = numberOf(unit, site, { overloads: signatures });
  const atSite = (name: string, last: t.Expression) =>
    callHelper(unit.output, name, tableOf(unit.guards), number(index), last);
  if (own.length > 0) {
    const ownSite = { ...site };
    markOwnCalls(unit, plan.fn, () => atSite("ownCall", number(numberOf(unit, ownSite, { overloads: own }))));
  }
  const matched = declareVariable(unit, plan, "matched");
  plan.entry.push(assign(matched, located(atSite("guardArguments", identifier("arguments")), startOf(site))));
  return { matched, signatures };
}

function planOverloadedResult(unit: Unit, site: Site, overloads: Overloads, plan: Plan): void {
  const signatures = overloads.signatures.map((signature) => ({
    ...signature,
    result: plan.fn.async ? (signature.settled ?? signature.result) : signature.result,
  }));
  const isUnsettled = plan.fn.async && overloads.signatures.some(({ settled }) => settled === undefined);
  if (isUnsettled || signatures.every(({ result }) => shapeAt(unit, result).kind === "any")) return;
  const index = numberOf(unit, site, { overloads: signatures });
  plan.exit.push((result) => {
    const args = [tableOf(unit.guards), number(index), result(), identifier(overloads.matched)];
    return located(callHelper(unit.output, "guardResult", ...args), startOf(site));
  });
}
