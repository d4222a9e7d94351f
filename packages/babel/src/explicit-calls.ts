import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import type { ExplicitCall, ExplicitName } from "@typewarden/shape";
import { spanOf, withoutTypes } from "./ast.js";

type Binding = NonNullable<ReturnType<NodePath["scope"]["getBinding"]>>;

export interface FoundCall extends ExplicitCall {
  path: NodePath<t.CallExpression | t.TSInstantiationExpression>;
  /** The variable through which the call reaches the package. */
  binding: Binding | undefined;
}

const names: readonly string[] = ["guard", "is", "assert", "validate", "parse", "schema"] satisfies ExplicitName[];

/** A validator that another module hands on is followed where it is called by its own name, with a type argument. */
const handedOn = /\b(is|assert|validate|parse|schema)<[\w\s{["'`(]/;

/** Whether a file may use the package, or a validator that another module hands on. */
export function mentionsPackage(text: string): boolean {
  return /["'`]typewarden["'`]/.test(text) || handedOn.test(text);
}

/** Follows names through Babel's scopes, so that `guard` can be taken out of a production build without a checker. */
export function findExplicitCalls(program: NodePath<t.Program>, source: string): FoundCall[] {
  const found: FoundCall[] = [];
  const visit = (path: FoundCall["path"]) => {
    const { node } = path;
    const origin = originOf(withoutTypes(node.type === "CallExpression" ? node.callee : node.expression), path);
    if (origin?.name === undefined || !names.includes(origin.name)) return;
    if (origin.name === "guard" && node.type !== "CallExpression") return;
    const { binding, isIndirect = false } = origin;
    const written = source.slice(...spanOf(node)).replace(/^\w+\./, "");
    if (isIndirect && handedOn.exec(written)?.index !== 0) return;
    found.push({ span: spanOf(node), callee: origin.name as ExplicitName, path, binding, isIndirect });
  };
  program.traverse({ CallExpression: visit, TSInstantiationExpression: visit });
  return found;
}

/** The package, or with `name` one of its exports. */
type Origin = { name?: string | undefined; binding?: Binding; isIndirect?: boolean } | undefined;

function nameOf(key: t.Node, computed?: boolean): string | undefined {
  return key.type === "StringLiteral" ? key.value : key.type === "Identifier" && !computed ? key.name : undefined;
}

function originOf(node: t.Node, path: NodePath, hops = 3): Origin {
  const isPackage = (source: t.Node | undefined) => source?.type === "StringLiteral" && source.value === "typewarden";
  switch (node.type) {
    case "AwaitExpression":
      return originOf(withoutTypes(node.argument), path, hops);
    case "ImportExpression":
      return isPackage(node.source) ? {} : undefined;
    case "CallExpression":
      return (node.callee.type === "Import" || nameOf(node.callee) === "require") && isPackage(node.arguments[0])
        ? {}
        : undefined;
    case "MemberExpression": {
      const name = nameOf(node.property, node.computed);
      const owner =
        name !== undefined && names.includes(name) ? originOf(withoutTypes(node.object), path, hops) : undefined;
      // Any import of another module may be the package, handed on as a namespace.
      return owner && (owner.name === undefined || owner.isIndirect) ? { ...owner, name } : undefined;
    }
    case "Identifier":
      break;
    default:
      return undefined;
  }
  const binding = path.scope.getBinding(node.name);
  if (!binding) {
    const { body } = path.scope.getProgramParent().block as t.Program;
    return body.some((found) => isImportEquals(found, node.name)) ? {} : undefined;
  }
  const { node: declaration, parent } = binding.path;
  if (isImportEquals(declaration, node.name)) return { binding };
  if (parent.type === "ImportDeclaration") {
    const name = declaration.type === "ImportSpecifier" ? nameOf(declaration.imported) : undefined;
    return isPackage(parent.source) ? { binding, name } : { name, isIndirect: true };
  }
  if (declaration.type !== "VariableDeclarator" || !declaration.init || !binding.constant || hops === 0)
    return undefined;
  const init = declaration.init.type === "TSInstantiationExpression" ? undefined : withoutTypes(declaration.init);
  const source = init && originOf(init, binding.path, hops - 1);
  if (!source || declaration.id.type !== "ObjectPattern") return source && { ...source, binding };
  const property = declaration.id.properties.find(
    (found) => found.type === "ObjectProperty" && found.value === binding.identifier,
  );
  const name = property?.type === "ObjectProperty" ? nameOf(property.key, property.computed) : undefined;
  return source.name === undefined && name !== undefined ? { ...source, binding, name } : undefined;
}

function isImportEquals(node: t.Node, name: string): boolean {
  if (node.type !== "TSImportEqualsDeclaration" || node.id.name !== name) return false;
  return (
    node.moduleReference.type === "TSExternalModuleReference" && node.moduleReference.expression.value === "typewarden"
  );
}

/** `guard<T>(value)` → `value`. */
export function eraseGuardCall({ path }: FoundCall): void {
  const [value] = (path.node as t.CallExpression).arguments;
  if (value && value.type !== "SpreadElement") path.replaceWith(value as t.Expression);
}

/** Removes the imports whose every use is one of these calls. */
export function removeSpentImports(calls: FoundCall[]): void {
  const uses = new Map<Binding, number>();
  for (const { binding, isIndirect } of calls)
    if (binding && !isIndirect) uses.set(binding, (uses.get(binding) ?? 0) + 1);
  for (const [binding, count] of uses) {
    if (binding.referencePaths.length > count) continue;
    const { path, identifier } = binding;
    const { node, parent } = path;
    if (parent.type === "ImportDeclaration") {
      const others = parent.specifiers.filter((specifier) => specifier !== node);
      if (others.length === 0) path.parentPath?.remove();
      else path.remove();
      // Under verbatimModuleSyntax, `import { type A }` would still load the package.
      if (
        others.length > 0 &&
        others.every((other) => other.type === "ImportSpecifier" && other.importKind === "type")
      ) {
        parent.importKind = "type";
        for (const other of others) (other as t.ImportSpecifier).importKind = "value";
      }
    } else if (
      node.type === "VariableDeclarator" &&
      node.init?.type !== "AwaitExpression" &&
      path.parentPath?.parent.type !== "ExportNamedDeclaration"
    ) {
      const others =
        node.id.type === "ObjectPattern"
          ? node.id.properties.filter((found) => (found as t.ObjectProperty).value !== identifier)
          : [];
      if (others.length === 0) path.remove();
      else (node.id as t.ObjectPattern).properties = others;
    }
  }
}
