import type { Checker } from "../../checker.js";
import { memoize } from "../../memoize.js";
import { kindNames } from "../kind-names.js";
import { originOf } from "../origin.js";
import { traitTest } from "../traits.js";
import { annotationFinders } from "./annotations.js";
import { typeExpectations } from "./expect-types.js";
import { overloadFinder } from "./overloads.js";
import { prefetcher } from "./prefetch.js";
import type { QuestionMaker } from "./questions.js";
import { inJavaScript, isMadeOfTags, isReparsed, unwrap } from "./reparsed.js";
import { requestsOf } from "./requests.js";
import type { Api, Ast, Server } from "./server.js";
import { typeAnswers } from "./types.js";

/** The reader's `Checker` on the API of TypeScript 7. */
export function adapt(server: Server, project: Api.Project, question: QuestionMaker): Checker {
  const { sync, ast } = server;
  const kinds = kindNames(ast.SyntaxKind);
  const ask = requestsOf(server, project, question);
  const expectations = typeExpectations(server, ask);
  const overloadsOf = overloadFinder(server);
  const { prefetch, expectSignature } = prefetcher(server, ask, expectations, overloadsOf);
  const originOfFile = memoize((source: Ast.SourceFile) => originOf(source.fileName, server.isLib));

  function forEachChild(node: Ast.Node, visit: (child: Ast.Node) => void): void {
    if (!inJavaScript(server, node) || node.flags & (ast.NodeFlags.JSDoc | ast.NodeFlags.Reparsed)) {
      return node.forEachChild((child) => void visit(child));
    }
    node.forEachChild((child) => void (isReparsed(server, child) || visit(unwrap(server, child))));
  }

  function symbolAt(node: Ast.Node): Api.Symbol | undefined {
    const shorthand = [node, node.parent].find((it) => it && ast.isShorthandPropertyAssignment(it));
    const isName = shorthand && (shorthand === node || (shorthand as Ast.ShorthandPropertyAssignment).name === node);
    return isName ? ask.variableOf(shorthand) : ask.namedBy(node);
  }

  function parametersOf(signature: Api.Signature) {
    expectSignature(signature);
    const symbols = ask.symbolsOfParameters(signature);
    return symbols.map((symbol, position) => {
      const rest = signature.hasRestParameter && position === symbols.length - 1;
      const declaration = ask.nodeOf(symbol.valueDeclaration) as Ast.ParameterDeclaration | undefined;
      const isMarked = (symbol.checkFlags & sync.CheckFlags.OptionalParameter) !== 0;
      return {
        symbol,
        optional: !rest && (isMarked || !!(declaration?.questionToken ?? declaration?.initializer)),
        rest,
      };
    });
  }

  const { strict, strictNullChecks, exactOptionalPropertyTypes = false } = project.program.getCompilerOptions();
  const adapter = {
    strictNullChecks: strictNullChecks ?? strict ?? true,
    exactOptionalPropertyTypes,
    kindOf: (node: Ast.Node) => (isMadeOfTags(server, node) ? "JSDocTypeLiteral" : kinds[node.kind]),
    forEachChild,
    startOf: (node: Ast.Node) => node.getStart(),
    fileOf: (node: Ast.Node) => node.getSourceFile(),
    originOf: (node: Ast.Node) => originOfFile(node.getSourceFile()),
    ...annotationFinders(server),

    typeAt: ask.typeAt,
    coarseTypeAt: ask.typeAt,
    typeFromAnnotation: (node: Ast.Node) => ask.typeQuestionFor(node)(node),
    contextualTypeAt: ask.contextualTypeAt,
    symbolAt,
    signatureOf: ask.signatureOf,
    overloadsOf: (fn: Ast.Node) => overloadsOf(fn).map((it) => ask.signatureOf(it)),
    resolvedSignatureOf: ask.resolvedSignatureOf,
    inferredTypeArgumentsOf: (signature: Api.Signature) => signature.getTypeArguments(),

    ...typeAnswers(server, ask, expectations),

    declarationsOf: ask.declarationsOf,
    resolveAlias: (symbol: Api.Symbol) => (symbol.flags & sync.SymbolFlags.Alias ? ask.aliasTargetOf(symbol) : symbol),
    hasTrait: traitTest(sync, {
      checkFlagsOf: (symbol: Api.Symbol) => symbol.checkFlags,
      isReadonly: ask.isReadonly,
    }),
    declarationOfSignature: (signature: Api.Signature) => ask.nodeOf(signature.declaration),
    parametersOf,
    returnTypeOf: ask.returnTypeOf,
    predicateOf(signature: Api.Signature) {
      const predicate = ask.predicateOf(signature);
      if (!predicate) return undefined;
      const { AssertsThis, AssertsIdentifier, This } = sync.TypePredicateKind;
      const { kind, parameterIndex, type } = predicate;
      const parameter = kind === This || kind === AssertsThis ? undefined : (parameterIndex ?? 0);
      return { asserts: kind === AssertsThis || kind === AssertsIdentifier, parameter, type };
    },
    prefetch,
  } satisfies Record<Exclude<keyof Checker, "foreignNames">, unknown>;
  // The reader only hands back objects that it got from here.
  return adapter as unknown as Checker;
}
