export interface LegacySvelteNode {
  type: string;
}

export interface LegacyRoot {
  html: LegacySvelteNode;
}

type Named = LegacySvelteNode & { name: string };

export type LegacyAttribute = Named;
export type LegacyAttributeLike = LegacySvelteNode;
export type LegacyConstTag = LegacySvelteNode;
export type LegacyElementLike = Named;
export type LegacyStyleDirective = Named;
