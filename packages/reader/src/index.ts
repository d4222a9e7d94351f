export { read } from "./read.js";
export type * from "./request.js";
