/** Bounded mode checks whole a value of this many levels. */
export const BOUNDED_LEVELS = 4;

/** Bounded mode follows a type past those levels while it has no more objects and lists than this. */
export const SMALL_TYPE = 24;

/** The same, for what lies within the members of a mock of a class. */
export const SMALL_MOCK = 6;

/** A type with more members than this, at all levels, is large: no guard has code generated for it. */
export const LARGE_TYPE = 150;

/** A type is cut after this many objects and lists… */
export const MAX_CONTAINERS = 2000;

/** …or this many levels, which only a type that expands endlessly reaches. */
export const MAX_LEVELS = 40;
