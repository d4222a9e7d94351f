import type { Span } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { componentBehind } from "../components/names.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import { orNullish, orUndefined } from "../lower/table.js";
import { hasModifier, isKind, spanOf, textOf, withoutTypes } from "../syntax/nodes.js";
import { bindingsOf } from "./bindings.js";
import type { Context, Finder, Finding } from "./context.js";

/** The props of a Vue or Svelte component come from a template, in which nothing is guarded. */
export const propsFinder: Finder = {
  kinds: ["CallExpression", "VariableDeclaration"],
  find(node, context) {
    const { checker, file } = context;
    const framework = /\w+$/.exec(componentBehind(file.fileName) ?? "")?.[0];
    const macro = framework === "vue" && node.expression?.text;
    if (macro === "defineProps") findVueProps(node, context);
    if (macro === "defineModel") findVueModel(node, context);
    if (framework === "svelte" && isKind(checker, node, "VariableDeclaration")) findSvelteProps(node, context);
  },
};

/** `defineProps<Props>()`, a type on its variable, or `defineProps({ user: Object as PropType<User> })` */
function findVueProps(call: Node, context: Context): void {
  const { checker, table, report } = context;
  const statement = statementAround(checker, call);
  const variable = isKind(checker, call.parent, "VariableDeclaration") ? call.parent : undefined;
  const annotation = call.typeArguments?.[0] ?? (variable && checker.annotationOf(variable));
  if (annotation) {
    const place = { at: "prop", statement } as const;
    return report({ kind: "read", node: call, path: "props", ...typeOf(annotation, context), place });
  }

  for (const { name: key, initializer } of call.arguments?.[0]?.properties ?? []) {
    const declared = initializer?.properties?.find(({ name }) => name?.text === "type")?.initializer ?? initializer;
    const cast = declared && checker.castOf(declared)?.annotation;
    const written = cast && /\bPropType</.test(textOf(checker, cast)) ? cast.typeArguments?.[0] : undefined;
    if (!written || !key?.text) continue;
    const name = camelized(key.text);
    const { shape, expected } = typeOf(written, context);
    // In this form `null` is a common default, and Vue itself warns of a required prop that is absent.
    const place = { at: "prop", statement, name } as const;
    report({ kind: "read", node: key, path: `props.${name}`, expected, shape: orNullish(table, shape), place });
  }
}

/** `defineModel<string>("title")` */
function findVueModel(call: Node, context: Context): void {
  const { checker, table, report } = context;
  const annotation = call.typeArguments?.[0];
  if (!annotation) return;
  const [first] = call.arguments!;
  const name = camelized(isKind(checker, first, "StringLiteral") ? first!.text! : "modelValue");
  const { shape, expected } = typeOf(annotation, context);
  const place = { at: "prop", statement: statementAround(checker, call), name } as const;
  report({ kind: "read", node: call, path: `props.${name}`, expected, shape: orUndefined(table, shape), place });
}

function camelized(name: string): string {
  return name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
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
