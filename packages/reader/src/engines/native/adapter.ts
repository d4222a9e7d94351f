import type { Checker } from "../../checker.js";
import { traitTest } from "../traits.js";
import { lookahead } from "./lookahead.js";
import { overloadFinder } from "./overloads.js";
import type { QuestionMaker } from "./questions.js";
import { requestsOf } from "./requests.js";
import type { Api, Ast, Server } from "./server.js";
import { typeAnswers } from "./types.js";

/** The reader's `Checker` on the API of TypeScript 7. */
export function adapt(
  server: Server,
  project: Api.Project,
  question: QuestionMaker,
  beingRead: () => Ast.SourceFile | undefined,
): Checker {
  const { sync, ast } = server;
  const ask = requestsOf(server, project, question);
  const overloadsOf = overloadFinder(server);
  const { expectSignature, ...ahead } = lookahead(server, ask, beingRead);

  function symbolAt(node: Ast.Node): Api.Symbol | undefined {
    const shorthand = [node, node.parent].find((it) => it && ast.isShorthandPropertyAssignment(it));
    const isName = shorthand && (shorthand === node || (shorthand as Ast.ShorthandPropertyAssignment).name === node);
    return isName ? ask.variableOf(shorthand) : ahead.namedBy(node);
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

  const {
    strict,
    strictNullChecks,
    exactOptionalPropertyTypes = false,
    checkJs = false,
  } = project.program.getCompilerOptions();
  const adapter = {
    strictNullChecks: strictNullChecks ?? strict ?? true,
    exactOptionalPropertyTypes,
    checkJs,

    typeAt: ahead.typeAt,
    coarseTypeAt: ahead.typeAt,
    typeFromAnnotation: ahead.typeFromAnnotation,
    contextualTypeAt: ahead.contextualTypeAt,
    symbolAt,
    signatureOf: ahead.signatureOf,
    overloadsOf: (fn: Ast.Node) => overloadsOf(fn).map(ahead.signatureOf),
    resolvedSignatureOf: ahead.resolvedSignatureOf,
    inferredTypeArgumentsOf: (signature: Api.Signature) => signature.getTypeArguments(),

    ...typeAnswers(server, ask),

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
  } satisfies Record<keyof Checker, unknown>;
  // The reader only hands back objects that it got from here.
  return adapter as unknown as Checker;
}
