import { memoize } from "../../memoize.js";
import { authorOfFile } from "../author.js";
import type { Requests } from "./requests.js";
import type { Api, Server } from "./server.js";
import { typeTests } from "./type-tests.js";

/** A label shows type arguments this deep. */
const LABEL_DEPTH = 2;

export type TypeExpectations = ReturnType<typeof typeExpectations>;

/** Asks ahead the questions that tend to be asked of a type, each as soon as the answer that it needs has come. */
export function typeExpectations(server: Server, ask: Requests) {
  const { ast } = server;
  const { TypeFlags, SymbolFlags } = server.sync;
  const { isReference, isMapped, isAnonymous, hasConstituents, isFromLib } = typeTests(server);
  const depths = new Map<Api.Type, number>();

  /** Asks ahead for what lowering a type takes, or at a depth among type arguments, for what naming it does. */
  function expect(type: Api.Type | undefined, depth = 0): void {
    if (!type || type.flags & TypeFlags.Intrinsic || depth >= (depths.get(type) ?? LABEL_DEPTH + 1)) return;
    depths.set(type, depth);
    const { flags } = type;
    if (flags & TypeFlags.EnumLike) ask.baseTypeOf.soon(type);
    if (flags & TypeFlags.Literal) return;
    if (flags & (TypeFlags.TypeParameter | TypeFlags.IndexedAccess)) return depth ? undefined : expectConstraint(type);
    const expectArguments = (types: readonly Api.Type[]) => types.forEach((it) => expect(it, depth + 1));
    ask.symbolOfType.soon(type, depth ? undefined : (symbol) => expectStructure(type, symbol));
    ask.aliasSymbolOf.soon(type, (alias) => {
      if (alias) ask.aliasArgumentsOf.soon(type, expectArguments);
      // An unnamed type is labelled by its members, and a mapped one may be a primitive in disguise.
      if (isMapped(type) ? !alias || depth === 0 : !alias && isAnonymous(type)) expectProperties(type);
    });
    if (isReference(type)) ask.argumentsOf.soon(type, expectArguments);
    if (hasConstituents(type)) ask.constituentsOf.soon(type, (members) => members.forEach((it) => expect(it, depth)));
    if (isMapped(type)) ask.mappedKeysOf.soon(type, (keys) => hasConstituents(keys) && ask.constituentsOf.soon(keys));
    if (type.isTupleType()) ask.targetOf.soon(type);
    if (flags & TypeFlags.Intersection) ask.reducedOf.soon(type);
  }

  function expectProperties(type: Api.Type): void {
    ask.symbolOfType.soon(type, (symbol) => {
      const isLiteral = symbol?.name.startsWith("__") && symbol.declarations[0]?.kind !== ast.SyntaxKind.FunctionType;
      if (isLiteral) ask.propertiesOf.soon(type);
    });
  }

  function expectConstraint(type: Api.Type): void {
    ask.constraintOf.soon(type, (constraint) => {
      if (constraint && type.flags & TypeFlags.TypeParameter) ask.writtenConstraintOf.soon(type);
      expect(constraint);
    });
  }

  function expectStructure(type: Api.Type, symbol: Api.Symbol | undefined): void {
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)) || type.isTupleType()) return;
    const flags = symbol?.flags ?? 0;
    if (symbol && flags & SymbolFlags.Class) return ask.typeOfSymbol.soon(symbol);
    if (symbol && flags & SymbolFlags.Interface && isFromLib(symbol)) return;
    if (symbol?.declarations[0]?.kind === ast.SyntaxKind.FunctionType) return;
    if (symbol && flags & SymbolFlags.Interface && flags & SymbolFlags.Variable)
      ask.typeOfSymbol.soon(symbol, expectSignatures);
    expectSignatures(type);
  }

  function expectSignatures(type: Api.Type): void {
    ask.callSignaturesOf.soon(type);
    ask.constructorsOf.soon(type);
  }

  const authorOf = memoize((path: string) => authorOfFile(path, server.isLib));
  const isOwn = (declaration: Api.NodeHandle | undefined) => authorOf(declaration?.path ?? "") === "project";

  function isOwnField({ flags, declarations: [first] }: Api.Symbol): boolean {
    return !(flags & SymbolFlags.Method) && isOwn(first);
  }

  function expectMembers(type: Api.Type): void {
    ask.propertiesOf.soon(type, (members) => {
      for (const member of members) if (isOwnField(member)) ask.typeOfSymbol.soon(member, expect);
    });
    ask.indexInfosOf.soon(type, (infos) => infos.forEach(({ valueType }) => expect(valueType)));
  }

  /** The type of a site is always opened, if it is the project's. */
  function expectRoot(type: Api.Type | undefined): void {
    expect(type);
    if (!type || !(type.flags & TypeFlags.Object)) return;
    ask.symbolOfType.soon(type, (symbol) => {
      const [first] = symbol?.declarations ?? [];
      if (first && first.kind !== ast.SyntaxKind.FunctionType && isOwn(first)) expectMembers(type);
    });
  }

  return { expect, expectMembers, expectRoot };
}
