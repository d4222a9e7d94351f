import type { Checker, Node } from "../checker.js";
import type { Search } from "../sites/context.js";
import { operatorOf } from "../syntax/flow.js";
import { isKind, withoutTypes } from "../syntax/nodes.js";
import {
  authorOf,
  belongsTo,
  calleeOf,
  declarationsBehind,
  isExternal,
  isGeneric,
  parameterAt,
  typeParametersIn,
  unsuppliedIn,
  wantedFor,
} from "./declarations.js";

/** What the host finds by a key, such as `getElementById(id)`, or any other value of a host or package. */
type Source = "query" | "value" | undefined;

/**
 * Where a value comes from that the program did not put there, as with `process.env.URL` and `storage.getItem(key)`, and
 * unlike `stack.pop()` or `ref.current`.
 */
export function outsideSourceOf(checker: Checker, expression: Node, hops = 3): Source {
  const node = withoutTypes(checker, expression);
  switch (checker.kindOf(node)) {
    case "AwaitExpression":
      return outsideSourceOf(checker, node.expression!, hops);
    case "BinaryExpression":
      return /^(QuestionQuestion|BarBar)Token$/.test(operatorOf(checker, node)!)
        ? outsideSourceOf(checker, node.left!, hops)
        : undefined;
    case "CallExpression": {
      const fn = calleeOf(checker, node);
      if (!fn?.parameters || !isExternal(checker, fn) || returnsWhatItWasGiven(checker, node, fn)) return undefined;
      return authorOf(checker, fn) === "host" && takesKey(checker, fn) ? "query" : "value";
    }
    case "PropertyAccessExpression":
    case "ElementAccessExpression": {
      const member = declarationsBehind(checker, node).find((found) => !isKind(checker, found, "IndexSignature"));
      if (member && isExternal(checker, member)) return isGeneric(checker, member) ? undefined : "value";
      return sourceOfPart(checker, node.expression!, hops);
    }
    case "Identifier": {
      const [declaration] = hops > 0 ? declarationsBehind(checker, node) : [];
      const isPart = isKind(checker, declaration, "BindingElement");
      const variable = isPart ? declaration!.parent.parent : declaration;
      if (!variable?.initializer || !isKind(checker, variable, "VariableDeclaration")) return undefined;
      return (isPart ? sourceOfPart : outsideSourceOf)(checker, variable.initializer, hops - 1);
    }
    default:
      return undefined;
  }
}

/** What `outsideSourceOf` will ask about each link of `a.b[c].d`. */
export function* wantedForSource(checker: Checker, value: Node): Search {
  const links = [value];
  for (const link of links) {
    if (isKind(checker, link, "PropertyAccessExpression", "ElementAccessExpression"))
      links.push(withoutTypes(checker, link.expression!));
  }
  const wanted = links.map((link) => wantedFor(checker, link));
  yield {
    symbolsAt: wanted.flatMap(({ symbolsAt = [] }) => symbolsAt),
    signaturesAt: wanted.flatMap(({ signaturesAt = [] }) => signaturesAt),
    kindsAt: links.slice(0, -1).map(({ expression }) => expression!),
  };
}

function sourceOfPart(checker: Checker, whole: Node, hops: number): Source {
  return outsideSourceOf(checker, whole, hops) ?? (isDictionary(checker, whole) ? "value" : undefined);
}

function takesKey(checker: Checker, fn: Node): boolean {
  const key = parameterAt(fn, 0);
  return key !== undefined && (isKind(checker, checker.annotationOf(key), "StringKeyword") || isGeneric(checker, key));
}

/** A key, as in `querySelector<K>(selector: K)`, picks the type of the result without supplying its value. */
function returnsWhatItWasGiven(checker: Checker, call: Node, fn: Node): boolean {
  const takesKeys = call.arguments!.every((argument) => /String|Template/.test(checker.kindOf(argument)));
  const unsupplied = unsuppliedIn(checker, fn);
  return typeParametersIn(checker, checker.returnAnnotationOf(fn)).some(
    (typeParameter) => !belongsTo(checker, typeParameter, fn) || !(takesKeys || unsupplied.includes(typeParameter)),
  );
}

/** A host's or package's own table of named values, such as a parsed query string. */
function isDictionary(checker: Checker, expression: Node): boolean {
  const type = checker.typeAt(expression);
  const symbol = checker.classifySimple(type) ? undefined : checker.symbolOfType(type);
  if (!symbol || !checker.declarationsOf(symbol).some((node) => isExternal(checker, node))) return false;
  return checker.indexesOf(type).some(({ key }) => checker.classify(key).is === "string");
}
