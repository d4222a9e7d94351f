export { readText } from "./files.js";
