import { memoize } from "../../memoize.js";
import type { QuestionMaker, Request } from "./questions.js";
import type { Api, Ast, Server } from "./server.js";

/** What an object type may have besides properties. Most have nothing, which spares three questions about each. */
export interface Outline {
  signatures: boolean;
  indexes: boolean;
}

const UNKNOWN: Outline = { signatures: true, indexes: true };

export function outlines(
  { sync, ast }: Server,
  question: QuestionMaker,
  declarationsOf: (symbol: Api.Symbol) => readonly Ast.Node[],
) {
  const { ObjectFlags, SymbolFlags } = sync;

  /** All instances of a class or interface have the outline of the generic type. */
  const ofNamed = question(
    function* ({ type }: { type: Api.Type; symbol: Api.Symbol }): Request<Outline> {
      const generic = type.isTypeReference() ? yield* type.getTarget.gen() : type;
      const [calls, constructors, indexes] = yield* sync.all(
        generic.getCallSignatures.gen(),
        generic.getConstructSignatures.gen(),
        generic.getIndexInfos.gen(),
      );
      return { signatures: calls.length + constructors.length > 0, indexes: indexes.length > 0 };
    },
    { keyOf: ({ symbol }) => symbol },
  );

  const ofLiteral = memoize((symbol: Api.Symbol): Outline => {
    const [node, ...others] = declarationsOf(symbol);
    if (!node || others.length > 0 || !ast.isTypeLiteralNode(node)) return UNKNOWN;
    const members = [...node.members];
    // A computed name that is no literal makes an index signature.
    const isIndex = (member: Ast.Node & { name?: Ast.Node }) =>
      ast.isIndexSignatureDeclaration(member) || (member.name !== undefined && ast.isComputedPropertyName(member.name));
    return {
      signatures: members.some((it) => ast.isCallSignatureDeclaration(it) || ast.isConstructSignatureDeclaration(it)),
      indexes: members.some(isIndex),
    };
  });

  const flagsOf = (type: Api.Type) => (type.isObjectType() ? type.objectFlags : 0);
  const isNamed = (type: Api.Type) => (flagsOf(type) & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference)) !== 0;

  function ofUnnamed(type: Api.Type, symbol: Api.Symbol | undefined): Outline {
    if (flagsOf(type) & ObjectFlags.Mapped) return { signatures: false, indexes: true };
    const isLiteral = flagsOf(type) & ObjectFlags.Anonymous && symbol && symbol.flags & SymbolFlags.TypeLiteral;
    return isLiteral ? ofLiteral(symbol) : UNKNOWN;
  }

  return {
    outlineOf: (type: Api.Type, symbol: Api.Symbol | undefined): Outline =>
      symbol && isNamed(type) ? ofNamed({ type, symbol }) : ofUnnamed(type, symbol),
    expectOutline(type: Api.Type, symbol: Api.Symbol | undefined, follow: (outline: Outline) => void): void {
      if (symbol && isNamed(type)) ofNamed.soon({ type, symbol }, follow);
      else follow(ofUnnamed(type, symbol));
    },
  };
}
