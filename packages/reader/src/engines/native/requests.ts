import { memoize } from "../../memoize.js";
import { kindNames } from "../kind-names.js";
import type { QuestionMaker, Request } from "./questions.js";
import { hideReparsed, inJavaScript } from "./reparsed.js";
import type { Api, Ast, Server } from "./server.js";

/** Every question that is put to the child process about a program. */
export type Requests = ReturnType<typeof requestsOf>;

export function requestsOf(server: Server, project: Api.Project, question: QuestionMaker) {
  const nodeOf = memoize((handle: Api.NodeHandle | undefined): Ast.Node | undefined => {
    const node = handle?.resolve(project);
    if (node) hideReparsed(server, node.getSourceFile());
    return node;
  });
  const declarationsOf = memoize((symbol: Api.Symbol) => symbol.declarations.flatMap((it) => nodeOf(it) ?? []));
  return {
    nodeOf,
    declarationsOf,
    ...aboutNodes(server, project.checker, question),
    ...aboutSymbols(project.checker, question),
    ...aboutTypes(project.checker, question),
  };
}

function aboutNodes(server: Server, checker: Api.Checker, question: QuestionMaker) {
  const isKeyword = kindNames(server.ast.SyntaxKind).map((name) =>
    /^(Any|Unknown|Never|Void|String|Number|Boolean)Keyword$/.test(name),
  );
  const typeAt = question((node: Ast.Node) => checker.getTypeAtLocation.gen(node), {
    bulk: (nodes) => checker.getTypeAtLocation.gen(nodes),
    keyOf: (node) => (isKeyword[node.kind] && !inJavaScript(server, node) ? node.kind : node),
  });
  const typeFromJsDoc = question((node: Ast.Node) => checker.getTypeFromTypeNode.gen(node as Ast.TypeNode));
  return {
    typeAt,
    /** `typeAt` gives the same for an annotation in TypeScript, and can be asked in bulk. */
    typeQuestionFor: (annotation: Ast.Node) => (inJavaScript(server, annotation) ? typeFromJsDoc : typeAt),
    contextualTypeAt: question((node: Ast.Node) => checker.getContextualType.gen(node as Ast.Expression)),
    namedBy: question((node: Ast.Node) => checker.getSymbolAtLocation.gen(node), {
      bulk: (nodes) => checker.getSymbolAtLocation.gen(nodes),
    }),
    variableOf: question((shorthand: Ast.Node) => checker.getShorthandAssignmentValueSymbol.gen(shorthand)),
    signatureOf: question((fn: Ast.Node) => checker.getSignatureFromDeclaration.gen(fn)),
    resolvedSignatureOf: question((call: Ast.Node) => checker.getResolvedSignature.gen(call)),
  };
}

function aboutSymbols(checker: Api.Checker, question: QuestionMaker) {
  return {
    typeOfSymbol: question((symbol: Api.Symbol) => checker.getTypeOfSymbol.gen(symbol), {
      bulk: (symbols) => checker.getTypeOfSymbol.gen(symbols),
    }),
    aliasTargetOf: question((symbol: Api.Symbol) => checker.getAliasedSymbol.gen(symbol)),
    isReadonly: question((symbol: Api.Symbol) => checker.isReadonlySymbol.gen(symbol)),
    returnTypeOf: question((signature: Api.Signature) => signature.getReturnType.gen()),
    symbolsOfParameters: question((signature: Api.Signature) => signature.getParameters.gen()),
    predicateOf: question((signature: Api.Signature) => checker.getTypePredicateOfSignature.gen(signature)),
  };
}

function aboutTypes(checker: Api.Checker, question: QuestionMaker) {
  const about = <Answer>(request: (type: Api.Type) => Request<Answer>) => question(request);
  return {
    symbolOfType: question((type: Api.Type) => type.getSymbol.gen(), { keyOf: (type) => linkOf(type, "symbol") }),
    aliasSymbolOf: question((type: Api.Type) => type.getAliasSymbol.gen(), {
      keyOf: (type) => linkOf(type, "aliasSymbol"),
    }),
    callSignaturesOf: about((type) => type.getCallSignatures.gen()),
    constructorsOf: about((type) => type.getConstructSignatures.gen()),
    propertiesOf: about((type) => type.getProperties.gen()),
    indexInfosOf: about((type) => type.getIndexInfos.gen()),
    aliasArgumentsOf: about((type) => type.getAliasTypeArguments.gen()),
    argumentsOf: about((type) => checker.getTypeArguments.gen(type as Api.TypeReference)),
    constituentsOf: about((type) => (type as Api.UnionType).getTypes.gen()),
    targetOf: about((type) => (type as Api.TypeReference).getTarget.gen()),
    reducedOf: about((type) => checker.getReducedType.gen(type)),
    mappedKeysOf: about((type) => (type as Api.MappedType).getConstraintType.gen()),
    constraintOf: about((type) => checker.getBaseConstraintOfType.gen(type)),
    writtenConstraintOf: about((type) => checker.getConstraintOfTypeParameter.gen(type as Api.TypeParameter)),
    baseTypeOf: about((type) => checker.getBaseTypeOfLiteralType.gen(type)),
    awaitedTypeOf: about((type) => checker.getAwaitedType.gen(type)),
    print: about((type) => checker.typeToString.gen(type)),
  };
}

/**
 * The id that a type holds for its symbol or alias, which many types share. The API does not declare these fields, so
 * where one is missing each type is asked for itself.
 */
function linkOf(type: Api.Type, field: "symbol" | "aliasSymbol"): unknown {
  if (!(field in type)) return type;
  const link = Reflect.get(type, field) as { id?: number } | undefined;
  return link && (link.id ?? type);
}
