import type { Checker } from "../../checker.js";
import { memoize } from "../../memoize.js";
import { typeClassifiers } from "../classify.js";
import { traitTest } from "../traits.js";
import { coarseTypes } from "./coarse-type.js";
import { type Compiler, type TS } from "./compiler.js";
import { typeProbes } from "./probes.js";
import { symbolFinder } from "./symbols.js";
import { equip } from "./syntax.js";

/** The reader's `Checker` on the compiler that ts-morph carries. */
export function adapt(ts: Compiler, program: TS.Program): Checker {
  const checker = program.getTypeChecker();
  const { SymbolFlags, TypeFlags, CheckFlags } = ts;
  equip(ts);
  const symbolAt = symbolFinder(ts, checker);

  function overloadsOf(fn: TS.SignatureDeclaration): TS.Signature[] {
    const documented = fn.flags & ts.NodeFlags.JavaScriptFile ? ts.getJSDocOverloadTags(fn) : [];
    const siblings = (fn as { symbol?: TS.Symbol }).symbol?.declarations ?? [];
    const declarations = [
      ...documented.map((tag) => tag.typeExpression),
      ...siblings.filter((it) => it.kind === fn.kind && it.parent === fn.parent && !("body" in it && it.body)),
    ];
    return declarations.flatMap((it) => checker.getSignatureFromDeclaration(it as TS.SignatureDeclaration) ?? []);
  }

  function isReadonly(symbol: TS.Symbol): boolean {
    const checkFlags = ts.getCheckFlags(symbol);
    if (checkFlags & CheckFlags.Readonly) return true;
    if (symbol.flags & SymbolFlags.Accessor) return !(symbol.flags & SymbolFlags.SetAccessor);
    const declaration = checkFlags & CheckFlags.Mapped ? undefined : symbol.valueDeclaration;
    return !!declaration && (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) !== 0;
  }

  function parametersOf(signature: TS.Signature) {
    const { parameters, minArgumentCount } = signature as TS.Signature & { minArgumentCount: number };
    return parameters.map((symbol, position) => {
      const rest = position === parameters.length - 1 && ts.signatureHasRestParameter(signature);
      const declaration = symbol.valueDeclaration as TS.ParameterDeclaration | undefined;
      const optional = position >= minArgumentCount || declaration?.initializer !== undefined;
      return { symbol, optional: optional && !rest, rest };
    });
  }

  function predicateOf(signature: TS.Signature) {
    const predicate = checker.getTypePredicateOfSignature(signature);
    if (!predicate) return undefined;
    const { kind, parameterIndex: parameter, type } = predicate;
    const asserts = kind === ts.TypePredicateKind.AssertsThis || kind === ts.TypePredicateKind.AssertsIdentifier;
    return { asserts, parameter, type };
  }

  const adapter = {
    strictNullChecks: ts.getStrictOptionValue(program.getCompilerOptions(), "strictNullChecks"),
    exactOptionalPropertyTypes: program.getCompilerOptions().exactOptionalPropertyTypes ?? false,
    checkJs: program.getCompilerOptions().checkJs ?? false,

    typeAt: memoize(checker.getTypeAtLocation),
    coarseTypeAt: coarseTypes(ts, checker, symbolAt),
    typeFromAnnotation: checker.getTypeFromTypeNode,
    contextualTypeAt: (node: TS.Expression) => checker.getContextualType(node),
    symbolAt,
    signatureOf: checker.getSignatureFromDeclaration,
    overloadsOf,
    resolvedSignatureOf: (call: TS.CallExpression) => checker.getResolvedSignature(call),
    inferredTypeArgumentsOf: (signature: TS.Signature) => checker.getTypeArgumentsForResolvedSignature(signature) ?? [],

    ...typeClassifiers(ts, typeProbes(ts, checker)),
    symbolOfType: (type: TS.Type) => type.symbol,
    aliasOf: ({ aliasSymbol: symbol, aliasTypeArguments: typeArguments = [] }: TS.Type) =>
      symbol && { symbol, typeArguments },
    typeArgumentsOf: (type: TS.TypeReference) =>
      type.flags & TypeFlags.Object && type.objectFlags & ts.ObjectFlags.Reference
        ? checker.getTypeArguments(type)
        : [],
    awaitedTypeOf: checker.getAwaitedType,
    propertiesOf: checker.getPropertiesOfType,
    indexesOf: (type: TS.Type) =>
      checker
        .getIndexInfosOfType(type)
        .map((it) => ({ key: it.keyType, value: it.type, readonly: it.isReadonly, declaration: it.declaration })),
    mappedSourcesOf(type: TS.Type & { modifiersType?: TS.Type }) {
      // The checker fills in the field when it works out the members.
      checker.getPropertiesOfType(type);
      return type.modifiersType && [type.modifiersType];
    },
    callSignaturesOf: (type: TS.Type) => checker.getSignaturesOfType(type, ts.SignatureKind.Call),
    isConstructible: (type: TS.Type) => checker.getSignaturesOfType(type, ts.SignatureKind.Construct).length > 0,
    enumOf: (type: TS.Type) => (type.flags & TypeFlags.EnumLike ? checker.getBaseTypeOfLiteralType(type) : undefined),
    print: (type: TS.Type) => checker.typeToString(type),

    typeOfSymbol: checker.getTypeOfSymbol,
    declarationsOf: (symbol: TS.Symbol) => symbol.declarations ?? [],
    resolveAlias: (symbol: TS.Symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol),
    hasTrait: traitTest(ts, { checkFlagsOf: ts.getCheckFlags, isReadonly }),
    declarationOfSignature: (signature: TS.Signature) => signature.declaration,
    parametersOf,
    returnTypeOf: checker.getReturnTypeOfSignature,
    predicateOf,
  } satisfies Record<keyof Checker, unknown>;
  // The reader only hands back objects that it got from here.
  return adapter as unknown as Checker;
}
