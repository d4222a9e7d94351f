import type { Wanted } from "../../checker.js";
import { originOf } from "../origin.js";
import type { TypeExpectations } from "./expect-types.js";
import type { OverloadFinder } from "./overloads.js";
import type { Requests } from "./requests.js";
import type { Api, Ast, Server } from "./server.js";
import { typeTests } from "./type-tests.js";

/** Turns what the reader says that it wants into questions for the next round trip. */
export function prefetcher(
  server: Server,
  ask: Requests,
  { expect, expectMembers }: TypeExpectations,
  overloadsOf: OverloadFinder,
) {
  const { sync, ast } = server;
  const { isReference } = typeTests(server);
  const expectTypeOf = (symbol: Api.Symbol) => ask.typeOfSymbol.soon(symbol, expect);

  const followed = new Set<Api.Symbol>();

  function expectTarget(symbol: Api.Symbol | undefined): void {
    if (!symbol || followed.has(symbol)) return;
    followed.add(symbol);
    if (symbol.flags & sync.SymbolFlags.Alias) return ask.aliasTargetOf.soon(symbol, expectTarget);
    if (!(symbol.flags & sync.SymbolFlags.TypeAlias)) return;
    if (originOf(symbol.declarations[0]?.path ?? "", server.isLib) !== "project") return;
    for (const node of ask.declarationsOf(symbol)) {
      const { type } = node as Partial<Ast.TypeAliasDeclaration>;
      if (type) expectNamesIn(type);
    }
  }

  function expectAliased(symbol: Api.Symbol | undefined): void {
    if (symbol && symbol.flags & sync.SymbolFlags.Alias) ask.aliasTargetOf.soon(symbol);
  }

  /** The reader looks up the names in an annotation, but not those of its members and signatures. */
  function expectNamesIn(node: Ast.Node): void {
    if (ast.isTypeLiteralNode(node) || ast.isFunctionTypeNode(node) || ast.isConstructorTypeNode(node)) return;
    if (ast.isTypeReferenceNode(node)) ask.namedBy.soon(node.typeName, expectTarget);
    if (ast.isImportTypeNode(node) && node.qualifier) ask.namedBy.soon(node.qualifier, expectTarget);
    node.forEachChild(expectNamesIn);
  }

  function expectSignature(signature: Api.Signature): void {
    ask.returnTypeOf.soon(signature, expect);
    ask.symbolsOfParameters.soon(signature, (symbols) => symbols.forEach(expectTypeOf));
  }

  function expectPredicate(signature: Api.Signature): void {
    ask.returnTypeOf.soon(signature);
    ask.predicateOf.soon(signature, (predicate) => expect(predicate?.type));
  }

  function expectWritten(signature: Api.Signature): void {
    expectSignature(signature);
    expectPredicate(signature);
  }

  function expectContext(type: Api.Type | undefined): void {
    if (type) ask.callSignaturesOf.soon(type, (signatures) => signatures.forEach(expectWritten));
  }

  function prefetch(wanted: Wanted): void {
    const each = <T>(subjects: readonly object[] | undefined, ask: (subject: T) => void) =>
      subjects?.forEach((subject) => ask(subject as T));
    each(wanted.types, (type: Api.Type) => expect(type));
    each(wanted.typesAt, (node: Ast.Node) => ask.typeAt.soon(node, expect));
    each(wanted.kindsAt, ask.typeAt.soon);
    each(wanted.typesFrom, (node: Ast.Node) => ask.typeQuestionFor(node).soon(node, expect));
    each(wanted.kindsFrom, (node: Ast.Node) => ask.typeQuestionFor(node).soon(node));
    each(wanted.typesOf, expectTypeOf);
    each(wanted.kindsOf, ask.typeOfSymbol.soon);
    each(wanted.argumentsOf, (type: Api.Type) => isReference(type) && ask.argumentsOf.soon(type));
    each(wanted.symbolsAt, (node: Ast.Node) => ask.namedBy.soon(node, expectAliased));
    each(wanted.signaturesAt, ask.resolvedSignatureOf.soon);
    each(wanted.membersOf, expectMembers);
    each(wanted.contextualTypesAt, (node: Ast.Node) => ask.contextualTypeAt.soon(node, expectContext));
    each(wanted.predicatesOf, (fn: Ast.Node) => ask.signatureOf.soon(fn, expectPredicate));
    each(wanted.overloadsOf, (fn: Ast.Node) => {
      for (const overload of overloadsOf(fn) as Ast.FunctionDeclaration[]) {
        ask.signatureOf.soon(overload, expectSignature);
        for (const { type } of [...overload.parameters, overload]) if (type) expectNamesIn(type);
      }
    });
    each(wanted.namesIn, expectNamesIn);
  }

  return { prefetch, expectSignature };
}
