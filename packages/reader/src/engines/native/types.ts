import { memoize } from "../../memoize.js";
import { typeClassifiers, type TypeProbes } from "../classify.js";
import type { TypeExpectations } from "./expect-types.js";
import { mappedSourcesOf } from "./mapped-source.js";
import type { Requests } from "./requests.js";
import type { Api, Server } from "./server.js";
import { typeTests } from "./type-tests.js";

/** The part of the `Checker` that is about types. */
export function typeAnswers(server: Server, ask: Requests, { expect, expectMembers }: TypeExpectations) {
  const { sync } = server;
  const { TypeFlags } = sync;
  const { isReference, isMapped, hasConstituents, isFromLib } = typeTests(server);

  const probes: TypeProbes<Api.Type> = {
    valueOf: (type) => (type as Api.LiteralType).value,
    nameOf: (type) => ask.symbolOfType(type)?.name ?? "",
    reducesToNever: (type) => (ask.reducedOf(type).flags & TypeFlags.Never) !== 0,
    keysOf: (type) => (isMapped(type) ? ask.mappedKeysOf(type) : undefined),
    arrayOf(type) {
      const symbol = isReference(type) ? ask.symbolOfType(type) : undefined;
      if (symbol?.name !== "Array" && symbol?.name !== "ReadonlyArray") return undefined;
      return isFromLib(symbol) ? { readonly: symbol.name !== "Array" } : undefined;
    },
    tupleOf: (type) => (type.isTupleType() ? (ask.targetOf(type) as Api.TupleType) : undefined),
    constituentsOf(type) {
      if (type.flags & TypeFlags.StringMapping) return [ask.targetOf(type)];
      return hasConstituents(type) ? ask.constituentsOf(type) : [];
    },
    substitutedBy: (type) => (type as Api.SubstitutionType).getBaseType(),
    baseConstraintOf: ask.constraintOf,
    operandsOf(type) {
      if (type.isIndexedAccessType()) return [type.getObjectType(), type.getIndexType()];
      return type.flags & TypeFlags.TypeParameter ? [ask.writtenConstraintOf(type)] : [];
    },
  };

  const classifiers = typeClassifiers(sync, probes);
  return {
    ...classifiers,
    classify: memoize((type: Api.Type) => {
      expect(type, 1);
      return classifiers.classify(type);
    }),
    symbolOfType: ask.symbolOfType,
    typeOfSymbol: ask.typeOfSymbol,
    propertiesOf: memoize((type: Api.Type) => {
      expectMembers(type);
      return ask.propertiesOf(type);
    }),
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
