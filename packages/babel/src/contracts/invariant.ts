import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { assign, identifier, isFunction, located, parseStatements, string, thisExpression } from "../ast.js";
import { binary, boolean } from "../generate/builders.js";
import { callHelper } from "../generate/output.js";
import { declareVariable, planOf, type Plans } from "../inject/plan.js";
import type { Unit } from "../inject/unit.js";
import { checksOfInvariants, type Contract } from "./check.js";
import { exemptionOf, hasTag, subjectOf } from "./tags.js";

/**
 * The constructor hands the invariants to the runtime, and each public method tells it when a call begins and ends. The
 * instance gains no key. `contracts` is empty for a class that only inherits invariants.
 */
export function planInvariants(
  unit: Unit,
  path: NodePath<t.Class>,
  contracts: Contract[],
  plans: Plans,
  text: string,
): void {
  const use = (name: string, ...args: t.Expression[]) => callHelper(unit.output, name, ...args);
  for (const member of path.get("body").get("body")) {
    const fn = publicFunctionOf(member);
    if (!fn) continue;
    const plan = planOf(plans, fn);
    const watched = declareVariable(unit, plan, "watched");
    plan.contractEntry.push(assign(watched, use("calling", thisExpression())));
    plan.leave = (how) => {
      const subject = how === "returned" ? [string(subjectOf(member, text))] : [];
      return located(use("called", identifier(watched), ...subject), member.node.loc?.start);
    };
  }

  const plan = planOf(plans, constructorOf(unit, path.node));
  const target = (): t.Expression => ({
    type: "MetaProperty",
    meta: identifier("new"),
    property: identifier("target"),
  });
  const id = () => string(`${unit.file}:${path.node.start}`);
  const name = path.node.id?.name;
  const isWhole = () => (name ? binary(target(), "===", identifier(name)) : boolean(true));
  const checks = contracts.length > 0 ? [declareVariable(unit, plan, "invariants")] : [];
  plan.contractEntry.push(
    use("constructing", target(), id()),
    ...checks.map((variable) => assign(variable, checksOfInvariants(unit, contracts))),
  );
  const subject = `new ${subjectOf(path, text)}`;
  plan.contractExit.push(() =>
    located(
      use("constructed", thisExpression(), target(), id(), isWhole(), string(subject), ...checks.map(identifier)),
      path.node.loc?.start,
    ),
  );
}

/** Getters only look, and a generator's call is over before its body starts. */
function publicFunctionOf(member: NodePath): t.Function | undefined {
  const { node } = member;
  if (node.type !== "ClassMethod" && node.type !== "ClassProperty") return undefined;
  const fn = node.type === "ClassMethod" ? node : node.value;
  if (node.type === "ClassMethod" && node.kind !== "method" && node.kind !== "set") return undefined;
  if (!fn || !isFunction(fn) || fn.generator || node.static) return undefined;
  const isHidden = (node.accessibility ?? "public") !== "public" || hasTag(member, /@(private|protected)\b/);
  return isHidden || exemptionOf(member) ? undefined : fn;
}

/** A class that has no constructor is given the one that it would have by default. */
function constructorOf(unit: Unit, node: t.Class): t.ClassMethod {
  const existing = node.body.body.find(
    (member): member is t.ClassMethod => member.type === "ClassMethod" && member.kind === "constructor",
  );
  if (existing) return existing;
  const args = node.superClass ? `...${unit.output.prefix}args` : "";
  const text = `class A extends B { constructor(${args}) { ${args && `super(${args});`} } }`;
  const [{ body }] = parseStatements(text, unit.keys) as [t.ClassDeclaration];
  const [created] = body.body as [t.ClassMethod];
  node.body.body.push(created);
  return created;
}
