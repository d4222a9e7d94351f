import type { Requests } from "./requests.js";
import type { Api } from "./server.js";

/** How far into the type of a mapped type's values its source is looked for. */
const MAX_DEPTH = 4;

/** The API does not tell what a type maps over. But most use `Source[Key]` for their values, and that it does tell. */
export function mappedSourcesOf(ask: Requests, mapped: Api.MappedType): Api.Type[] | undefined {
  const key = mapped.getTypeParameter();
  const sourcesIn = (type: Api.Type, depth: number): Api.Type[] => {
    if (type.isIndexedAccessType() && type.getIndexType() === key) return [type.getObjectType()];
    return depth < MAX_DEPTH ? partsOf(ask, type).flatMap((part) => sourcesIn(part, depth + 1)) : [];
  };
  const sources = sourcesIn(mapped.getTemplateType(), 0);
  return sources.length > 0 ? sources : undefined;
}

function partsOf(ask: Requests, type: Api.Type): readonly Api.Type[] {
  if (type.isUnionType() || type.isIntersectionType()) return ask.constituentsOf(type);
  if (type.isConditionalType()) return [type.getCheckType()];
  return type.isTypeReference() ? ask.argumentsOf(type) : ask.aliasArgumentsOf(type);
}
