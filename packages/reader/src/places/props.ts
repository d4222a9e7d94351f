// The props of a Vue or Svelte component come from a template, in which nothing is guarded.
import type { Span } from "@typewarden/shape";
import type { Checker } from "../checker.js";
import { componentBehind } from "../components/names.js";
import { frameworkOf } from "../knowledge/components.js";
import { orNullish, orUndefined } from "../lower/table.js";
import type { Widening } from "../lower/widen.js";
import { castsOf, partsOf, withoutTypes } from "../syntax/expressions.js";
import type { Node } from "../syntax/node.js";
import { annotationOf, castOf } from "../syntax/syntax.js";
import { spanOf, textOf } from "../syntax/text.js";
import { hasModifier, nameOf, spellingOf, typeArgumentNodesOf } from "../syntax/tree.js";
import { bindingsOf } from "./bindings.js";
import { writtenType, type Finder, type Place } from "./place.js";

export const findVueProps: Finder<"CallExpression"> = (call, { checker, file }) => {
  const macro = frameworkOf(file) === "vue" && spellingOf(call.expression);
  if (macro === "defineModel") return findVueModel(checker, call);
  if (macro !== "defineProps") return [];
  const annotation =
    call.typeArguments?.[0] ?? (call.parent.is === "VariableDeclaration" ? annotationOf(call.parent) : undefined);
  if (annotation) return [propPlace(checker, call, annotation, undefined)];

  // `defineProps({ user: Object as PropType<User> })`
  const [options] = call.arguments;
  return (options?.is === "ObjectLiteralExpression" ? partsOf(options) : []).flatMap(({ key, value, node }) => {
    const declared =
      (value.is === "ObjectLiteralExpression" && partsOf(value).find((part) => part.key === "type")?.value) || value;
    const cast = castOf(declared)?.annotation;
    const [written] = cast && /\bPropType</.test(textOf(cast)) ? typeArgumentNodesOf(cast) : [];
    // In this form `null` is a common default, and Vue itself warns of a required prop that is absent.
    return written && key ? propPlace(checker, nameOf(node) ?? node, written, camelized(key), orNullish) : [];
  });
};

/** `defineModel<string>("title")` */
function findVueModel(checker: Checker, call: Node<"CallExpression">): Place[] {
  const [annotation] = typeArgumentNodesOf(call);
  const [first] = call.arguments;
  const name = camelized(first?.is === "StringLiteral" ? first.text : "modelValue");
  return annotation ? [propPlace(checker, call, annotation, name, orUndefined)] : [];
}

function camelized(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** `let { user }: Props = $props()` and `export let user: User` */
export const findSvelteProps: Finder<"VariableDeclaration"> = (declaration, { checker, file }) => {
  if (!componentBehind(file.fileName)?.endsWith(".svelte")) return [];
  const { name, initializer, parent: list } = declaration;
  const value = initializer && withoutTypes(initializer);
  const isRune = value?.is === "CallExpression" && spellingOf(value.expression) === "$props";
  const isExported = hasModifier(list.parent, "ExportKeyword") && /^(let|var)\b/.test(textOf(list));
  const annotation =
    annotationOf(declaration) ?? (isRune && initializer ? castsOf(initializer)[0]?.annotation : undefined);
  if (!annotation || (!isRune && !isExported)) return [];
  const statement = statementAround(declaration);
  const divide: Place["divide"] = (table, finding) =>
    bindingsOf(table, name, { ...finding, hasDefault: false }).map(({ node, path, expected, shape }) => ({
      ...finding,
      node,
      path,
      expected,
      shape,
      placement: { at: "prop", statement, name: node.text },
    }));
  return [{ ...propPlace(checker, declaration, annotation, isRune ? undefined : spellingOf(name)), divide }];
};

function propPlace(checker: Checker, node: Node, annotation: Node, name: string | undefined, widen?: Widening): Place {
  const written = writtenType(checker, annotation);
  return {
    ...written,
    role: "signature",
    kind: "read",
    node,
    path: name === undefined ? "props" : `props.${name}`,
    values: [],
    lower: (table) => (widen ? widen(table, written.lower(table)) : written.lower(table)),
    placement: { at: "prop", statement: statementAround(node), ...(name !== undefined && { name }) },
  };
}

function statementAround(node: Node): Span {
  return node.parent.is === "SourceFile" ? spanOf(node) : statementAround(node.parent);
}
