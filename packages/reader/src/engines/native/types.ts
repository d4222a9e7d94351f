import { typeClassifiers, type TypeProbes } from "../classify.js";
import { memoize } from "../../memoize.js";
import type { QuestionMaker, Request } from "./questions.js";
import type { Api, Server } from "./server.js";

/** The part of the `Checker` that is about types. `expect` is to be told of every type that the reader is given. */
export function typeQuestions({ sync, ast, isLib }: Server, checker: Api.Checker, question: QuestionMaker) {
  const { TypeFlags, ObjectFlags, SymbolFlags } = sync;
  const objectFlagsOf = (type: Api.Type) => (type.isObjectType() ? type.objectFlags : 0);
  const expectAll = (types: readonly (Api.Type | undefined)[] | undefined) => types?.forEach(expect);
  const about = <Answer>(
    request: (type: Api.Type) => Request<Answer>,
    follow?: (answer: Answer, type: Api.Type) => void,
  ) => question(request, follow && { follow });

  const symbolOfType = about((type) => type.getSymbol.gen(), expectStructure);
  const typeOfSymbol = question((symbol: Api.Symbol) => checker.getTypeOfSymbol.gen(symbol), {
    // The type of a class itself is only ever compared.
    follow: (type, symbol) => void (symbol.flags & SymbolFlags.Class || expect(type)),
    bulk: (symbols) => checker.getTypeOfSymbol.gen(symbols),
  });
  const callSignaturesOf = about((type) => type.getCallSignatures.gen());
  const constructorsOf = about((type) => type.getConstructSignatures.gen());
  const propertiesOf = about((type) => type.getProperties.gen(), expectFields);
  const indexInfosOf = about(
    (type) => type.getIndexInfos.gen(),
    (infos) => expectAll(infos.map(({ valueType }) => valueType)),
  );
  const aliasSymbolOf = about((type) => type.getAliasSymbol.gen());
  const aliasArgumentsOf = about((type) => type.getAliasTypeArguments.gen(), expectAll);
  const argumentsOf = about((type) => checker.getTypeArguments.gen(type as Api.TypeReference), expectAll);
  const membersOf = about((type) => (type as Api.UnionType).getTypes.gen(), expectAll);
  const targetOf = about((type) => (type as Api.TypeReference).getTarget.gen());
  const reducedOf = about((type) => checker.getReducedType.gen(type));
  const mappedKeysOf = about((type) => (type as Api.MappedType).getConstraintType.gen());
  const constraintOf = about((type) => checker.getBaseConstraintOfType.gen(type), expect);
  const writtenConstraintOf = about((type) => checker.getConstraintOfTypeParameter.gen(type as Api.TypeParameter));
  const baseTypeOf = about((type) => checker.getBaseTypeOfLiteralType.gen(type));

  const isReference = (type: Api.Type) => (objectFlagsOf(type) & ObjectFlags.Reference) !== 0;
  const hasMembers = (type: Api.Type) =>
    (type.flags & (TypeFlags.UnionOrIntersection | TypeFlags.TemplateLiteral)) !== 0;
  const isFromLib = memoize((symbol: Api.Symbol) => symbol.declarations.some(({ path }) => isLib(path)));
  const isMapped = (type: Api.Type) => (objectFlagsOf(type) & ObjectFlags.Mapped) !== 0;

  /** Nearly every type is sorted and named, so what that takes is asked for ahead. */
  function expect(type: Api.Type | undefined): void {
    if (!type || type.flags & TypeFlags.Intrinsic) return;
    symbolOfType.soon(type);
    aliasSymbolOf.soon(type);
    aliasArgumentsOf.soon(type);
    if (isReference(type)) argumentsOf.soon(type);
    if (hasMembers(type)) membersOf.soon(type);
    if (isMapped(type)) mappedKeysOf.soon(type);
    if (type.isTupleType()) targetOf.soon(type);
    if (type.flags & TypeFlags.Intersection) reducedOf.soon(type);
    if (type.flags & (TypeFlags.TypeParameter | TypeFlags.IndexedAccess)) constraintOf.soon(type);
    if (type.flags & TypeFlags.TypeParameter) writtenConstraintOf.soon(type);
    if (type.flags & TypeFlags.EnumLike) baseTypeOf.soon(type);
  }

  function expectStructure(symbol: Api.Symbol | undefined, type: Api.Type): void {
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)) || type.isTupleType()) return;
    if (symbol && symbol.flags & SymbolFlags.Class) return typeOfSymbol.soon(symbol);
    if (symbol && symbol.flags & SymbolFlags.Interface && isFromLib(symbol)) return;
    callSignaturesOf.soon(type);
    constructorsOf.soon(type);
    if (symbol?.declarations[0]?.kind === ast.SyntaxKind.FunctionType) propertiesOf.soon(type);
  }

  function expectFields(properties: readonly Api.Symbol[]): void {
    for (const symbol of properties)
      if (!(symbol.flags & SymbolFlags.Method) && !isFromLib(symbol)) typeOfSymbol.soon(symbol);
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

  const types = {
    ...typeClassifiers(sync, probes),
    symbolOfType,
    typeOfSymbol,
    propertiesOf(type: Api.Type) {
      indexInfosOf.soon(type);
      return propertiesOf(type);
    },
    indexesOf: (type: Api.Type) =>
      indexInfosOf(type).map((it) => ({ key: it.keyType, value: it.valueType, readonly: it.isReadonly })),
    callSignaturesOf,
    isConstructible: (type: Api.Type) => constructorsOf(type).length > 0,
    aliasOf(type: Api.Type) {
      const symbol = aliasSymbolOf(type);
      return symbol && { symbol, typeArguments: aliasArgumentsOf(type) };
    },
    typeArgumentsOf: (type: Api.Type) => (isReference(type) ? argumentsOf(type) : []),
    awaitedTypeOf: about((type) => checker.getAwaitedType.gen(type), expect),
    enumOf: (type: Api.Type) => (type.flags & TypeFlags.EnumLike ? baseTypeOf(type) : undefined),
    print: about((type) => checker.typeToString.gen(type)),
  };
  return { types, expect };
}
