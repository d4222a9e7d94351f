import type { Span } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { componentBehind } from "../components/names.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { hasModifier, isKind, spanOf, textOf, withoutTypes } from "../syntax/nodes.js";
import { bindingsOf } from "./bindings.js";
import type { Context, Finder, Finding } from "./context.js";

/** The props of a Vue or Svelte component come from a template, in which nothing is guarded. */
export const propsFinder: Finder = {
  kinds: ["CallExpression", "VariableDeclaration"],
  find(node, context) {
    const { checker, file } = context;
    const framework = /\w+$/.exec(componentBehind(file.fileName) ?? "")?.[0];
    if (framework === "vue" && node.expression?.text === "defineProps") findVueProps(node, context);
    if (framework === "svelte" && isKind(checker, node, "VariableDeclaration")) findSvelteProps(node, context);
  },
};

/** `defineProps<Props>()` */
function findVueProps(call: Node, context: Context): void {
  const { checker, report } = context;
  const annotation = call.typeArguments?.[0];
  if (!annotation) return;
  const place = { at: "prop", statement: statementAround(checker, call) } as const;
  report({ kind: "read", node: call, path: "props", ...typeOf(annotation, context), place });
}

/** `let { user }: Props = $props()` and `export let user: User` */
function findSvelteProps(declaration: Node, context: Context): void {
  const { checker, table, report } = context;
  const { name, initializer, parent: list } = declaration;
  const isRune = initializer !== undefined && withoutTypes(checker, initializer).expression?.text === "$props";
  const isExported = hasModifier(checker, list.parent, "ExportKeyword") && /^(let|var)\b/.test(textOf(checker, list));
  if (!isRune && !isExported) return;
  const annotation =
    checker.annotationOf(declaration) ?? (isRune ? checker.castOf(initializer)?.annotation : undefined);
  if (!annotation) return;
  const statement = statementAround(checker, declaration);
  const props = { path: isRune ? "props" : `props.${name!.text}`, ...typeOf(annotation, context), hasDefault: false };
  for (const { node, path, expected, shape } of bindingsOf(table, name!, props))
    report({ kind: "read", node, path, expected, shape, place: { at: "prop", statement, name: node.text! } });
}

function typeOf(annotation: Node, { checker, table }: Context): Pick<Finding, "shape" | "expected"> {
  const shape = shapeOfDeclaration(table, checker.typeFromAnnotation(annotation), annotation);
  return { shape, expected: textOf(checker, annotation) };
}

function statementAround(checker: Checker, node: Node): Span {
  return isKind(checker, node.parent, "SourceFile") ? spanOf(checker, node) : statementAround(checker, node.parent);
}
