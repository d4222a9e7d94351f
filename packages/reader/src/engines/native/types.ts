import { typeClassifiers, type TypeProbes } from "../classify.js";
import { mappedSourcesOf } from "./mapped-source.js";
import type { Requests } from "./requests.js";
import type { Api, Server } from "./server.js";

/** The part of the `Checker` that is about types. */
export function typeAnswers(server: Server, ask: Requests) {
  const { sync } = server;
  const { TypeFlags, ObjectFlags } = sync;
  const has = (type: Api.Type, flags: number) => type.isObjectType() && (type.objectFlags & flags) !== 0;
  const isReference = (type: Api.Type) => has(type, ObjectFlags.Reference);

  const probes: TypeProbes<Api.Type> = {
    valueOf: (type) => (type as Api.LiteralType).value,
    nameOf: (type) => ask.symbolOfType(type)?.name ?? "",
    reducesToNever: (type) => (ask.reducedOf(type).flags & TypeFlags.Never) !== 0,
    keysOf: (type) => (has(type, ObjectFlags.Mapped) ? ask.mappedKeysOf(type) : undefined),
    arrayOf(type) {
      const symbol = isReference(type) ? ask.symbolOfType(type) : undefined;
      if (symbol?.name !== "Array" && symbol?.name !== "ReadonlyArray") return undefined;
      return symbol.declarations.some(({ path }) => server.isLib(path))
        ? { readonly: symbol.name !== "Array" }
        : undefined;
    },
    tupleOf: (type) => (type.isTupleType() ? (ask.targetOf(type) as Api.TupleType) : undefined),
    constituentsOf(type) {
      if (type.flags & TypeFlags.StringMapping) return [ask.targetOf(type)];
      return type.flags & (TypeFlags.UnionOrIntersection | TypeFlags.TemplateLiteral) ? ask.constituentsOf(type) : [];
    },
    substitutedBy: (type) => (type as Api.SubstitutionType).getBaseType(),
    baseConstraintOf: ask.constraintOf,
    operandsOf(type) {
      if (type.isIndexedAccessType()) return [type.getObjectType(), type.getIndexType()];
      return type.flags & TypeFlags.TypeParameter ? [ask.writtenConstraintOf(type)] : [];
    },
  };

  return {
    ...typeClassifiers(sync, probes),
    symbolOfType: ask.symbolOfType,
    typeOfSymbol: ask.typeOfSymbol,
    propertiesOf: ask.propertiesOf,
    indexesOf: (type: Api.Type) =>
      ask.indexInfosOf(type).map((it) => ({
        key: it.keyType,
        value: it.valueType,
        readonly: it.isReadonly,
        declaration: ask.nodeOf(it.declaration),
      })),
    mappedSourcesOf: (type: Api.MappedType) => mappedSourcesOf(ask, type),
    callSignaturesOf: ask.callSignaturesOf,
    isConstructible: (type: Api.Type) => ask.constructorsOf(type).length > 0,
    aliasOf(type: Api.Type) {
      const symbol = ask.aliasSymbolOf(type);
      return symbol && { symbol, typeArguments: ask.aliasArgumentsOf(type) };
    },
    typeArgumentsOf: (type: Api.Type) => (isReference(type) ? ask.argumentsOf(type) : []),
    awaitedTypeOf: ask.awaitedTypeOf,
    enumOf: (type: Api.Type) => (type.flags & TypeFlags.EnumLike ? ask.baseTypeOf(type) : undefined),
    print: ask.print,
  };
}
