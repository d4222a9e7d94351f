import type { Checker, Wanted } from "../../checker.js";
import { kindNames } from "../kind-names.js";
import { memoize } from "../../memoize.js";
import { originOf } from "../origin.js";
import { traitTest } from "../traits.js";
import { annotationFinders } from "./annotations.js";
import type { QuestionMaker } from "./questions.js";
import { hideReparsed, isMadeOfTags, isReparsed, unwrap } from "./reparsed.js";
import type { Api, Ast, Server } from "./server.js";
import { typeNameKeys } from "./type-names.js";
import { typeQuestions } from "./types.js";

const TYPE_KEYWORDS = new Set(
  ["Any", "Unknown", "Never", "Void", "String", "Number", "Boolean"].map((it) => `${it}Keyword`),
);

type FunctionNode = Ast.FunctionDeclaration;

/** The reader's `Checker` on the API of TypeScript 7. */
export function adapt(server: Server, project: Api.Project, question: QuestionMaker): Checker {
  const { sync, ast } = server;
  const { checker } = project;
  const { SyntaxKind } = ast;
  const kinds = kindNames(SyntaxKind);
  const declarationsOf = memoize((symbol: Api.Symbol) => symbol.declarations.flatMap((it) => nodeOf(it) ?? []));
  const { types, expect, expectMembers, expectCalls } = typeQuestions(server, checker, question, declarationsOf);
  const originOfFile = memoize((source: Ast.SourceFile) => originOf(source.fileName, server.isLib));

  const inJavaScript = (node: Ast.Node) => (node.flags & ast.NodeFlags.JavaScriptFile) !== 0;
  const isTypeKeyword = (node: Ast.Node) => TYPE_KEYWORDS.has(kinds[node.kind]!) && !inJavaScript(node);

  const nodeOf = memoize((handle: Api.NodeHandle | undefined): Ast.Node | undefined => {
    const node = handle?.resolve(project);
    if (node) hideReparsed(server, node.getSourceFile());
    return node;
  });

  function forEachChild(node: Ast.Node, visit: (child: Ast.Node) => void): void {
    if (!(node.flags & ast.NodeFlags.JavaScriptFile) || node.flags & (ast.NodeFlags.JSDoc | ast.NodeFlags.Reparsed)) {
      return node.forEachChild((child) => void visit(child));
    }
    node.forEachChild((child) => void (isReparsed(server, child) || visit(unwrap(server, child))));
  }

  const typeAt = question((node: Ast.Node) => checker.getTypeAtLocation.gen(node), {
    bulk: (nodes) => checker.getTypeAtLocation.gen(nodes),
    keyOf: (node) => (isTypeKeyword(node) ? node.kind : node),
  });
  const typeFromJsDoc = question((node: Ast.Node) => checker.getTypeFromTypeNode.gen(node as Ast.TypeNode));
  /** `typeAt` gives the same for an annotation in TypeScript, and can be asked in bulk. */
  const typeQuestionFor = (annotation: Ast.Node) => (inJavaScript(annotation) ? typeFromJsDoc : typeAt);
  const contextualTypeAt = question((node: Ast.Node) => checker.getContextualType.gen(node as Ast.Expression));
  const aliasTargetOf = question((symbol: Api.Symbol) => checker.getAliasedSymbol.gen(symbol));
  const namedBy = question((node: Ast.Node) => checker.getSymbolAtLocation.gen(node), {
    bulk: (nodes) => checker.getSymbolAtLocation.gen(nodes),
    keyOf: typeNameKeys(server),
  });
  const variableOf = question((shorthand: Ast.Node) => checker.getShorthandAssignmentValueSymbol.gen(shorthand));
  const returnTypeOf = question((signature: Api.Signature) => signature.getReturnType.gen());
  const signatureOf = question((fn: Ast.Node) => checker.getSignatureFromDeclaration.gen(fn));
  const symbolsOfParameters = question((signature: Api.Signature) => signature.getParameters.gen());
  const predicateOf = question((signature: Api.Signature) => checker.getTypePredicateOfSignature.gen(signature));

  function symbolAt(node: Ast.Node): Api.Symbol | undefined {
    const shorthand = [node, node.parent].find((it) => it && ast.isShorthandPropertyAssignment(it));
    const isName = shorthand && (shorthand === node || (shorthand as Ast.ShorthandPropertyAssignment).name === node);
    return isName ? variableOf(shorthand) : namedBy(node);
  }

  const isAlias = (symbol: Api.Symbol) => (symbol.flags & sync.SymbolFlags.Alias) !== 0;
  const expectTypeOf = (symbol: Api.Symbol) => types.typeOfSymbol.soon(symbol, expect);

  const followed = new Set<Api.Symbol>();

  function expectTarget(symbol: Api.Symbol | undefined): void {
    if (!symbol || followed.has(symbol)) return;
    followed.add(symbol);
    if (isAlias(symbol)) return aliasTargetOf.soon(symbol, expectTarget);
    if (!(symbol.flags & sync.SymbolFlags.TypeAlias)) return;
    if (originOf(symbol.declarations[0]?.path ?? "", server.isLib) !== "project") return;
    for (const node of declarationsOf(symbol)) {
      const { type } = node as Partial<Ast.TypeAliasDeclaration>;
      if (type) expectNamesIn(type);
    }
  }

  /** The reader looks up the names in an annotation, but not those of its members and signatures. */
  function expectNamesIn(node: Ast.Node): void {
    if (ast.isTypeLiteralNode(node) || ast.isFunctionTypeNode(node) || ast.isConstructorTypeNode(node)) return;
    if (ast.isTypeReferenceNode(node)) namedBy.soon(node.typeName, expectTarget);
    if (ast.isImportTypeNode(node) && node.qualifier) namedBy.soon(node.qualifier, expectTarget);
    node.forEachChild(expectNamesIn);
  }

  function expectSignature(signature: Api.Signature): void {
    returnTypeOf.soon(signature, expect);
    symbolsOfParameters.soon(signature, (symbols) => symbols.forEach(expectTypeOf));
  }

  function expectPredicate(signature: Api.Signature): void {
    returnTypeOf.soon(signature);
    predicateOf.soon(signature, (predicate) => expect(predicate?.type));
  }

  function expectWritten(signature: Api.Signature): void {
    expectSignature(signature);
    expectPredicate(signature);
  }

  function expectContext(type: Api.Type | undefined): void {
    if (type) expectCalls(type, (signatures) => signatures.forEach(expectWritten));
  }

  function prefetch(wanted: Wanted): void {
    const each = <T>(subjects: readonly object[] | undefined, ask: (subject: T) => void) =>
      subjects?.forEach((subject) => ask(subject as T));
    each(wanted.types, (type: Api.Type) => expect(type));
    each(wanted.typesAt, (node: Ast.Node) => typeAt.soon(node, expect));
    each(wanted.kindsAt, typeAt.soon);
    each(wanted.typesFrom, (node: Ast.Node) => typeQuestionFor(node).soon(node, expect));
    each(wanted.typesOf, expectTypeOf);
    each(wanted.kindsOf, types.typeOfSymbol.soon);
    each(wanted.symbolsAt, namedBy.soon);
    each(wanted.membersOf, expectMembers);
    each(wanted.contextualTypesAt, (node: Ast.Node) => contextualTypeAt.soon(node, expectContext));
    each(wanted.predicatesOf, (fn: Ast.Node) => signatureOf.soon(fn, expectPredicate));
    each(wanted.overloadsOf, (fn: Ast.Node) => {
      for (const overload of overloadsIn(fn.parent).get(fn) ?? []) signatureOf.soon(overload, expectSignature);
    });
    each(wanted.namesIn, expectNamesIn);
  }

  /** Overloads, those from `@overload` too, are declarations without a body that stand just before the function. */
  const overloadsIn = memoize((container: Ast.Node) => {
    const found = new Map<Ast.Node, Ast.Node[]>();
    let run: FunctionNode[] = [];
    container.forEachChild((child) => {
      const fn = child as FunctionNode;
      if (!fn.parameters) return;
      run = run.filter((it) => it.kind === fn.kind && nameOf(it) === nameOf(fn));
      if (!fn.body) return void run.push(fn);
      found.set(fn, run);
      run = [];
    });
    return found;
  });

  function nameOf(fn: FunctionNode): string {
    const isStatic = fn.modifiers?.some(({ kind }) => kind === SyntaxKind.StaticKeyword) ?? false;
    return `${isStatic} ${fn.name?.text ?? fn.name?.getText()}`;
  }

  function parametersOf(signature: Api.Signature) {
    expectSignature(signature);
    const symbols = symbolsOfParameters(signature);
    return symbols.map((symbol, position) => {
      const rest = signature.hasRestParameter && position === symbols.length - 1;
      const declaration = nodeOf(symbol.valueDeclaration) as Ast.ParameterDeclaration | undefined;
      const isMarked = (symbol.checkFlags & sync.CheckFlags.OptionalParameter) !== 0;
      return {
        symbol,
        optional: !rest && (isMarked || !!(declaration?.questionToken ?? declaration?.initializer)),
        rest,
      };
    });
  }

  const { strict, strictNullChecks } = project.program.getCompilerOptions();
  const adapter = {
    strictNullChecks: strictNullChecks ?? strict ?? true,
    kindOf: (node: Ast.Node) => (isMadeOfTags(server, node) ? "JSDocTypeLiteral" : kinds[node.kind]),
    forEachChild,
    startOf: (node: Ast.Node) => node.getStart(),
    fileOf: (node: Ast.Node) => node.getSourceFile(),
    originOf: (node: Ast.Node) => originOfFile(node.getSourceFile()),
    ...annotationFinders(server),

    typeAt,
    typeFromAnnotation: (node: Ast.Node) => typeQuestionFor(node)(node),
    contextualTypeAt,
    symbolAt,
    signatureOf,
    overloadsOf: (fn: Ast.Node) => (overloadsIn(fn.parent).get(fn) ?? []).map((it) => signatureOf(it)),
    resolvedSignatureOf: question((call: Ast.Node) => checker.getResolvedSignature.gen(call)),
    inferredTypeArgumentsOf: (signature: Api.Signature) => signature.getTypeArguments(),

    ...types,

    declarationsOf,
    resolveAlias: (symbol: Api.Symbol) => (isAlias(symbol) ? aliasTargetOf(symbol) : symbol),
    hasTrait: traitTest(sync, {
      checkFlagsOf: (symbol: Api.Symbol) => symbol.checkFlags,
      isReadonly: question((symbol: Api.Symbol) => checker.isReadonlySymbol.gen(symbol)),
    }),
    declarationOfSignature: (signature: Api.Signature) => nodeOf(signature.declaration),
    parametersOf,
    returnTypeOf,
    predicateOf(signature: Api.Signature) {
      const predicate = predicateOf(signature);
      if (!predicate) return undefined;
      const { AssertsThis, AssertsIdentifier, This } = sync.TypePredicateKind;
      const { kind, parameterIndex, type } = predicate;
      const parameter = kind === This || kind === AssertsThis ? undefined : (parameterIndex ?? 0);
      return { asserts: kind === AssertsThis || kind === AssertsIdentifier, parameter, type };
    },
    prefetch,
  } satisfies Record<keyof Checker, unknown>;
  // The reader only hands back objects that it got from here.
  return adapter as unknown as Checker;
}
