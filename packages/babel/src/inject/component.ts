import type * as t from "@babel/types";
import { present, type Site } from "@typewarden/shape";
import {
  arrow,
  call,
  identifier,
  logical,
  member,
  parseExpression,
  sequence,
  someNode,
  statement,
  string,
} from "../ast.js";
import { unary } from "../generate/builders.js";
import { callHelper } from "../generate/output.js";
import { guarded } from "./guard-call.js";
import type { Unit } from "./unit.js";

/** Gives a Vue or Svelte module what its guards need of the framework, and returns the sites of props that it placed. */
export function guardComponent(unit: Unit, program: t.Program, sites: Site[]): Site[] {
  const framework = frameworkOf(unit, program);
  if (!framework || sites.every(({ place }) => place.at === "nowhere" || place.at === "call")) return [];
  const local = unit.output.prefix + framework;
  const placed: Site[] = [];

  const body = program.body.flatMap((node) => {
    const own = sites.filter(({ place }) => place.at === "prop" && place.statement[0] === node.start);
    if (own.length === 0) return [node];
    placed.push(...own);
    if (framework === "vue") return [node, watchingProps(unit, own, local)];
    return [node, ...(node.type === "ExportNamedDeclaration" ? [reactively(unit, own)] : inEffect(unit, own))];
  });
  const specifiers: t.ImportNamespaceSpecifier[] = [{ type: "ImportNamespaceSpecifier", local: identifier(local) }];
  const hiding =
    framework === "vue"
      ? callHelper(unit.output, "hideFromVue", identifier(local))
      : callHelper(unit.output, "lookInside", member(identifier(local), identifier("untrack"), false));
  program.body = [{ type: "ImportDeclaration", specifiers, source: string(framework) }, statement(hiding), ...body];
  return placed;
}

function frameworkOf({ file, keys }: Unit, program: t.Program): string | undefined {
  const isRune = (node: t.Node) => node.type === "Identifier" && /^\$(?:state|derived|effect)$/.test(node.name);
  if (/\.svelte\.[^/]+$/.test(file) && someNode(program, keys, isRune)) return "svelte";
  return /\.(vue|svelte)$/.exec(file)?.[1];
}

/** `watchProps(vue, __props, (props) => guard(props))`, where `__props` is the parameter of the compiled `setup`. */
function watchingProps(unit: Unit, sites: Site[], vue: string): t.Statement {
  const checks = sites.map((site) => {
    const name = nameOf(site);
    return guarded(unit, site, name ? member(identifier("props"), string(name), true) : identifier("props"));
  });
  const check = arrow(["props"], sequence(checks));
  return statement(callHelper(unit.output, "watchProps", identifier(vue), identifier("__props"), check));
}

/** `$: guard(user)` */
function reactively(unit: Unit, sites: Site[]): t.Statement {
  return { type: "LabeledStatement", label: identifier("$"), body: statement(checksOf(unit, sites)) };
}

/** `$effect.pre(() => void guard(user))`, and the same at once on a server, where no effect runs. */
function inEffect(unit: Unit, sites: Site[]): t.Statement[] {
  const check = () => arrow([], unary("void", checksOf(unit, sites)));
  const onServer = parseExpression('typeof document === "undefined"', unit.keys);
  return [
    statement(call(parseExpression("$effect.pre", unit.keys), check())),
    statement(logical(onServer, "&&", call(check()))),
  ];
}

/** All the props, or the rest of them, are a proxy that must be read for the effect to follow it. */
function checksOf(unit: Unit, sites: Site[]): t.Expression {
  const checks = sites.map((site) => {
    const name = present(nameOf(site));
    return guarded(unit, site, site.path === "props" ? parseExpression(`{ ...${name} }`, unit.keys) : identifier(name));
  });
  return sequence(checks);
}

function nameOf({ place }: Site): string | undefined {
  return place.at === "prop" ? place.name : undefined;
}
