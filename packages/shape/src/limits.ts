/** Bounded mode checks whole a value of this many levels. */
export const BOUNDED_LEVELS = 4;

/** Bounded mode follows a type past those levels while it has no more objects and lists than this. */
export const SMALL_TYPE = 24;

/** A type is cut after this many objects and lists… */
export const MAX_CONTAINERS = 2000;

/** …or this many levels, which only a type that expands endlessly reaches. */
export const MAX_LEVELS = 40;
