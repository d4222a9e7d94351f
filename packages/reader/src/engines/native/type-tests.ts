import { memoize } from "../../memoize.js";
import type { Api, Server } from "./server.js";

/** What a type or symbol tells without a round trip. */
export function typeTests({ sync: { TypeFlags, ObjectFlags }, isLib }: Server) {
  const has = (flags: number) => (type: Api.Type) => type.isObjectType() && (type.objectFlags & flags) !== 0;
  return {
    isReference: has(ObjectFlags.Reference),
    isMapped: has(ObjectFlags.Mapped),
    isAnonymous: has(ObjectFlags.Anonymous),
    hasConstituents: (type: Api.Type) =>
      (type.flags & (TypeFlags.UnionOrIntersection | TypeFlags.TemplateLiteral)) !== 0,
    isFromLib: memoize((symbol: Api.Symbol) => symbol.declarations.some(({ path }) => isLib(path))),
  };
}
