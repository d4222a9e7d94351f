import { memoize } from "../../memoize.js";
import type { Question, QuestionMaker, Request } from "./questions.js";
import type { Api, Ast, Server } from "./server.js";
import { typeTests } from "./type-tests.js";

/** What an object type may have. Most have only properties, which spares three questions about each. */
export interface Outline {
  calls: boolean;
  constructors: boolean;
  indexes: boolean;
  properties: boolean;
}

const UNKNOWN: Outline = { calls: true, constructors: true, indexes: true, properties: true };
const MAPPED: Outline = { ...UNKNOWN, calls: false, constructors: false };
const FUNCTION: Outline = { calls: true, constructors: false, indexes: false, properties: false };

interface Sources {
  symbolOfType: Question<Api.Type, Api.Symbol | undefined>;
  constituentsOf: Question<Api.Type, readonly Api.Type[]>;
  declarationsOf: (symbol: Api.Symbol) => readonly Ast.Node[];
}

export function outlines(
  server: Server,
  question: QuestionMaker,
  { symbolOfType, constituentsOf, declarationsOf }: Sources,
) {
  const { sync, ast } = server;
  const { SymbolFlags, TypeFlags } = sync;
  const { isMapped, isAnonymous, isNamed } = typeTests(server);

  /** All instances of a class or interface have the outline of the generic type. */
  const ofNamed = question(
    function* (type: Api.Type): Request<Outline> {
      const generic = type.isTypeReference() ? yield* type.getTarget.gen() : type;
      const [calls, constructors, indexes] = yield* sync.all(
        generic.getCallSignatures.gen(),
        generic.getConstructSignatures.gen(),
        generic.getIndexInfos.gen(),
      );
      const properties = calls.length === 0 || (yield* generic.getProperties.gen()).length > 0;
      return {
        calls: calls.length > 0,
        constructors: constructors.length > 0,
        indexes: indexes.length > 0,
        properties,
      };
    },
    { keyOf: symbolOfType },
  );

  const ofLiteral = memoize((symbol: Api.Symbol): Outline => {
    const [node, ...others] = declarationsOf(symbol);
    if (node && ast.isFunctionTypeNode(node)) return FUNCTION;
    if (!node || others.length > 0 || !ast.isTypeLiteralNode(node)) return UNKNOWN;
    const members = [...node.members];
    // A computed name that is no literal makes an index signature.
    const isIndex = (member: Ast.Node & { name?: Ast.Node }) =>
      ast.isIndexSignatureDeclaration(member) || (member.name !== undefined && ast.isComputedPropertyName(member.name));
    return {
      calls: members.some(ast.isCallSignatureDeclaration),
      constructors: members.some(ast.isConstructSignatureDeclaration),
      properties: true,
      indexes: members.some(isIndex),
    };
  });

  function ofUnnamed(type: Api.Type, symbol: Api.Symbol | undefined): Outline {
    if (isMapped(type)) return MAPPED;
    const isLiteral = isAnonymous(type) && symbol && symbol.flags & SymbolFlags.TypeLiteral;
    return isLiteral ? ofLiteral(symbol) : UNKNOWN;
  }

  const outlineOf = memoize((type: Api.Type): Outline => {
    if (!(type.flags & TypeFlags.Intersection)) {
      const symbol = symbolOfType(type);
      return symbol && isNamed(type) ? ofNamed(type) : ofUnnamed(type, symbol);
    }
    const parts = constituentsOf(type).map(outlineOf);
    const some = (what: keyof Outline) => parts.some((part) => part[what]);
    return { calls: some("calls"), constructors: some("constructors"), indexes: some("indexes"), properties: true };
  });

  /** For an intersection, `follow` is given the outline of each part. */
  function expectOutline(type: Api.Type, follow: (outline: Outline) => void): void {
    if (type.flags & TypeFlags.Intersection)
      return constituentsOf.soon(type, (parts) => parts.forEach((part) => expectOutline(part, follow)));
    symbolOfType.soon(type, (symbol) =>
      symbol && isNamed(type) ? ofNamed.soon(type, follow) : follow(ofUnnamed(type, symbol)),
    );
  }

  return { outlineOf, expectOutline };
}
