/** One boxed value of each primitive type, to ask which members a primitive has. */
export const boxes = ["", 0, false, 0n, Symbol.iterator].map((value): object => Object(value));
