export { compilerOptionsOf, type CompilerOptions } from "./project/compiler-options.js";
export { read } from "./read.js";
export type * from "./request.js";
