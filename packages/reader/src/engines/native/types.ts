import { typeClassifiers, type TypeProbes } from "../classify.js";
import { memoize } from "../../memoize.js";
import { outlines } from "./outline.js";
import type { QuestionMaker, Request } from "./questions.js";
import type { Api, Ast, Server } from "./server.js";

/** A label shows type arguments this deep. */
const LABEL_DEPTH = 2;

/**
 * The id that a type holds for its symbol or alias, which many types share. The API does not declare these fields, so
 * where one is missing each type is asked for itself.
 */
function linkOf(type: Api.Type, field: "symbol" | "aliasSymbol"): unknown {
  if (!(field in type)) return type;
  const link = Reflect.get(type, field) as { id?: number } | undefined;
  return link && (link.id ?? type);
}

/** The part of the `Checker` that is about types, and the questions that tend to be asked of one that will be lowered. */
export function typeQuestions(
  server: Server,
  checker: Api.Checker,
  question: QuestionMaker,
  declarationsOf: (symbol: Api.Symbol) => readonly Ast.Node[],
) {
  const { sync, ast, isLib } = server;
  const { TypeFlags, ObjectFlags, SymbolFlags } = sync;
  const objectFlagsOf = (type: Api.Type) => (type.isObjectType() ? type.objectFlags : 0);
  const about = <Answer>(request: (type: Api.Type) => Request<Answer>, keyOf?: (type: Api.Type) => unknown) =>
    question(request, keyOf && { keyOf });

  const symbolOfType = about(
    (type) => type.getSymbol.gen(),
    (type) => linkOf(type, "symbol"),
  );
  const aliasSymbolOf = about(
    (type) => type.getAliasSymbol.gen(),
    (type) => linkOf(type, "aliasSymbol"),
  );
  const typeOfSymbol = question((symbol: Api.Symbol) => checker.getTypeOfSymbol.gen(symbol), {
    bulk: (symbols) => checker.getTypeOfSymbol.gen(symbols),
  });
  const callSignaturesOf = about((type) => type.getCallSignatures.gen());
  const constructorsOf = about((type) => type.getConstructSignatures.gen());
  const propertiesOf = about((type) => type.getProperties.gen());
  const indexInfosOf = about((type) => type.getIndexInfos.gen());
  const aliasArgumentsOf = about((type) => type.getAliasTypeArguments.gen());
  const argumentsOf = about((type) => checker.getTypeArguments.gen(type as Api.TypeReference));
  const membersOf = about((type) => (type as Api.UnionType).getTypes.gen());
  const targetOf = about((type) => (type as Api.TypeReference).getTarget.gen());
  const reducedOf = about((type) => checker.getReducedType.gen(type));
  const mappedKeysOf = about((type) => (type as Api.MappedType).getConstraintType.gen());
  const constraintOf = about((type) => checker.getBaseConstraintOfType.gen(type));
  const writtenConstraintOf = about((type) => checker.getConstraintOfTypeParameter.gen(type as Api.TypeParameter));
  const baseTypeOf = about((type) => checker.getBaseTypeOfLiteralType.gen(type));
  const { outlineOf, expectOutline } = outlines(server, question, { symbolOfType, membersOf, declarationsOf });

  const isReference = (type: Api.Type) => (objectFlagsOf(type) & ObjectFlags.Reference) !== 0;
  const hasMembers = (type: Api.Type) =>
    (type.flags & (TypeFlags.UnionOrIntersection | TypeFlags.TemplateLiteral)) !== 0;
  const isFromLib = memoize((symbol: Api.Symbol) => symbol.declarations.some(({ path }) => isLib(path)));
  const isMapped = (type: Api.Type) => (objectFlagsOf(type) & ObjectFlags.Mapped) !== 0;

  const depths = new Map<Api.Type, number>();

  /** Asks ahead for what lowering a type takes, or at a depth among type arguments, for what naming it does. */
  function expect(type: Api.Type | undefined, depth = 0): void {
    if (!type || type.flags & TypeFlags.Intrinsic || depth >= (depths.get(type) ?? LABEL_DEPTH + 1)) return;
    depths.set(type, depth);
    const { flags } = type;
    if (flags & TypeFlags.EnumLike) baseTypeOf.soon(type);
    if (flags & TypeFlags.Literal) return;
    if (flags & (TypeFlags.TypeParameter | TypeFlags.IndexedAccess)) return depth ? undefined : expectConstraint(type);
    const expectArguments = (types: readonly Api.Type[]) => types.forEach((it) => expect(it, depth + 1));
    symbolOfType.soon(type, depth ? undefined : (symbol) => expectStructure(type, symbol));
    aliasSymbolOf.soon(type, (alias) => alias && aliasArgumentsOf.soon(type, expectArguments));
    if (isReference(type)) argumentsOf.soon(type, expectArguments);
    if (hasMembers(type)) membersOf.soon(type, (members) => members.forEach((it) => expect(it, depth)));
    if (isMapped(type)) mappedKeysOf.soon(type, (keys) => hasMembers(keys) && membersOf.soon(keys));
    if (type.isTupleType()) targetOf.soon(type);
    if (flags & TypeFlags.Intersection) reducedOf.soon(type);
  }

  function expectConstraint(type: Api.Type): void {
    constraintOf.soon(type, (constraint) => {
      if (constraint && type.flags & TypeFlags.TypeParameter) writtenConstraintOf.soon(type);
      expect(constraint);
    });
  }

  function expectStructure(type: Api.Type, symbol: Api.Symbol | undefined): void {
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)) || type.isTupleType()) return;
    const flags = symbol?.flags ?? 0;
    if (flags & SymbolFlags.Class) return typeOfSymbol.soon(symbol!);
    if (flags & SymbolFlags.Interface && isFromLib(symbol!)) return;
    if (symbol?.declarations[0]?.kind === ast.SyntaxKind.FunctionType) return;
    if (flags & SymbolFlags.Interface && flags & SymbolFlags.Variable) typeOfSymbol.soon(symbol!, expectSignatures);
    expectSignatures(type);
  }

  function expectSignatures(type: Api.Type): void {
    expectOutline(type, ({ calls, constructors, properties }) => {
      const expectProperties = (signatures: readonly unknown[]) =>
        properties && signatures.length > 0 && propertiesOf.soon(type);
      if (calls) callSignaturesOf.soon(type, expectProperties);
      if (constructors) constructorsOf.soon(type, expectProperties);
    });
  }

  function expectMembers(type: Api.Type): void {
    propertiesOf.soon(type);
    if (type.flags & TypeFlags.Intersection) membersOf(type).forEach((part) => propertiesOf.soon(part));
    expectOutline(type, ({ indexes }) => {
      if (indexes) indexInfosOf.soon(type, (infos) => infos.forEach(({ valueType }) => expect(valueType)));
    });
  }

  const probes: TypeProbes<Api.Type> = {
    valueOf: (type) => (type as Api.LiteralType).value,
    nameOf: (type) => symbolOfType(type)?.name ?? "",
    reducesToNever: (type) => (reducedOf(type).flags & TypeFlags.Never) !== 0,
    keysOf: (type) => (isMapped(type) ? mappedKeysOf(type) : undefined),
    arrayOf(type) {
      const symbol = isReference(type) ? symbolOfType(type) : undefined;
      if (symbol?.name !== "Array" && symbol?.name !== "ReadonlyArray") return undefined;
      return isFromLib(symbol) ? { readonly: symbol.name !== "Array" } : undefined;
    },
    tupleOf: (type) => (type.isTupleType() ? (targetOf(type) as Api.TupleType) : undefined),
    constituentsOf(type) {
      if (type.flags & TypeFlags.StringMapping) return [targetOf(type)];
      return hasMembers(type) ? membersOf(type) : [];
    },
    substitutedBy: (type) => (type as Api.SubstitutionType).getBaseType(),
    baseConstraintOf: constraintOf,
    operandsOf(type) {
      if (type.isIndexedAccessType()) return [type.getObjectType(), type.getIndexType()];
      return type.flags & TypeFlags.TypeParameter ? [writtenConstraintOf(type)] : [];
    },
  };

  const classifiers = typeClassifiers(sync, probes);
  const types = {
    ...classifiers,
    classify: memoize((type: Api.Type) => {
      expect(type, 1);
      return classifiers.classify(type);
    }),
    symbolOfType,
    typeOfSymbol,
    propertiesOf: (type: Api.Type) => (outlineOf(type).properties ? propertiesOf(type) : []),
    indexesOf: (type: Api.Type) =>
      outlineOf(type).indexes
        ? indexInfosOf(type).map((it) => ({ key: it.keyType, value: it.valueType, readonly: it.isReadonly }))
        : [],
    callSignaturesOf: (type: Api.Type) => (outlineOf(type).calls ? callSignaturesOf(type) : []),
    isConstructible: (type: Api.Type) => outlineOf(type).constructors && constructorsOf(type).length > 0,
    aliasOf(type: Api.Type) {
      const symbol = aliasSymbolOf(type);
      return symbol && { symbol, typeArguments: aliasArgumentsOf(type) };
    },
    typeArgumentsOf: (type: Api.Type) => (isReference(type) ? argumentsOf(type) : []),
    awaitedTypeOf: about((type) => checker.getAwaitedType.gen(type)),
    enumOf: (type: Api.Type) => (type.flags & TypeFlags.EnumLike ? baseTypeOf(type) : undefined),
    print: about((type) => checker.typeToString.gen(type)),
  };
  return { types, expect, expectMembers, expectCalls: callSignaturesOf.soon };
}
