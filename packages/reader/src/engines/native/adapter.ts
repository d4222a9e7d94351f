import type { Checker, Wanted } from "../../checker.js";
import { kindNames } from "../kind-names.js";
import { memoize } from "../../memoize.js";
import { originOf } from "../origin.js";
import { traitTest } from "../traits.js";
import { annotationFinders } from "./annotations.js";
import type { QuestionMaker } from "./questions.js";
import { hideReparsed, isMadeOfTags, isReparsed, unwrap } from "./reparsed.js";
import type { Api, Ast, Server } from "./server.js";
import { typeQuestions } from "./types.js";

type FunctionNode = Ast.FunctionDeclaration;

/** The reader's `Checker` on the API of TypeScript 7. */
export function adapt(server: Server, project: Api.Project, question: QuestionMaker): Checker {
  const { sync, ast } = server;
  const { checker } = project;
  const { SyntaxKind } = ast;
  const kinds = kindNames(SyntaxKind);
  const { types, expect } = typeQuestions(server, checker, question);
  const originOfFile = memoize((source: Ast.SourceFile) => originOf(source.fileName, server.isLib));

  function nodeOf(handle: Api.NodeHandle | undefined): Ast.Node | undefined {
    const node = handle?.resolve(project);
    if (node) hideReparsed(server, node.getSourceFile());
    return node;
  }

  function forEachChild(node: Ast.Node, visit: (child: Ast.Node) => void): void {
    if (!(node.flags & ast.NodeFlags.JavaScriptFile) || node.flags & (ast.NodeFlags.JSDoc | ast.NodeFlags.Reparsed)) {
      return node.forEachChild((child) => void visit(child));
    }
    node.forEachChild((child) => void (isReparsed(server, child) || visit(unwrap(server, child))));
  }

  const typeAt = question((node: Ast.Node) => checker.getTypeAtLocation.gen(node), {
    follow: expect,
    bulk: (nodes) => checker.getTypeAtLocation.gen(nodes),
  });
  const typeFromAnnotation = question((node: Ast.TypeNode) => checker.getTypeFromTypeNode.gen(node), {
    follow: expect,
  });
  const aliasTargetOf = question((symbol: Api.Symbol) => checker.getAliasedSymbol.gen(symbol));
  const namedBy = question((node: Ast.Node) => checker.getSymbolAtLocation.gen(node), {
    follow: (symbol) => void (symbol && symbol.flags & sync.SymbolFlags.Alias && aliasTargetOf.soon(symbol)),
    bulk: (nodes) => checker.getSymbolAtLocation.gen(nodes),
  });
  const variableOf = question((shorthand: Ast.Node) => checker.getShorthandAssignmentValueSymbol.gen(shorthand));
  const declarationsOf = memoize((symbol: Api.Symbol) => symbol.declarations.flatMap((it) => nodeOf(it) ?? []));
  const returnTypeOf = question((signature: Api.Signature) => signature.getReturnType.gen(), { follow: expect });
  const signatureOf = question((fn: Ast.Node) => checker.getSignatureFromDeclaration.gen(fn), {
    follow: (signature) => returnTypeOf.soon(signature),
  });
  const symbolsOfParameters = question((signature: Api.Signature) => signature.getParameters.gen(), {
    follow: (symbols) => symbols.forEach(types.typeOfSymbol.soon),
  });
  const predicateOf = question((signature: Api.Signature) => checker.getTypePredicateOfSignature.gen(signature));

  function symbolAt(node: Ast.Node): Api.Symbol | undefined {
    const shorthand = [node, node.parent].find((it) => it && ast.isShorthandPropertyAssignment(it));
    const isName = shorthand && (shorthand === node || (shorthand as Ast.ShorthandPropertyAssignment).name === node);
    return isName ? variableOf(shorthand) : namedBy(node);
  }

  /** The reader looks up the names in an annotation, but not those of its members and signatures. */
  const expectNamesIn = memoize((node: Ast.Node): void => {
    if (ast.isTypeLiteralNode(node) || ast.isFunctionTypeNode(node) || ast.isConstructorTypeNode(node)) return;
    if (ast.isTypeReferenceNode(node)) namedBy.soon(node.typeName);
    node.forEachChild(expectNamesIn);
  });

  function prefetch(wanted: Wanted): void {
    for (const node of wanted.typesAt ?? []) typeAt.soon(node as Ast.Node);
    for (const node of wanted.symbolsAt ?? []) namedBy.soon(node as Ast.Node);
    for (const node of wanted.signaturesOf ?? []) signatureOf.soon(node as Ast.Node);
    for (const node of wanted.typesFrom ?? []) typeFromAnnotation.soon(node as Ast.TypeNode);
    for (const node of wanted.namesIn ?? []) expectNamesIn(node as Ast.Node);
    for (const symbol of wanted.typesOf ?? []) types.typeOfSymbol.soon(symbol as Api.Symbol);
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
    typeFromAnnotation,
    contextualTypeAt: question((node: Ast.Expression) => checker.getContextualType.gen(node), { follow: expect }),
    symbolAt,
    signatureOf,
    overloadsOf(fn: Ast.Node) {
      const declarations = overloadsIn(fn.parent).get(fn) ?? [];
      declarations.forEach(signatureOf.soon);
      const signatures = declarations.map((it) => signatureOf(it));
      signatures.forEach(symbolsOfParameters.soon);
      return signatures;
    },
    resolvedSignatureOf: question((call: Ast.Node) => checker.getResolvedSignature.gen(call)),
    inferredTypeArgumentsOf: (signature: Api.Signature) => signature.getTypeArguments(),

    ...types,

    declarationsOf,
    resolveAlias: (symbol: Api.Symbol) => (symbol.flags & sync.SymbolFlags.Alias ? aliasTargetOf(symbol) : symbol),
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
