export { moduleNameOf } from "./components/names.js";
export { COMPONENT_FILE, extensionOf, moduleTextOf, type Script, scriptsOf } from "./components/scripts.js";
export { type TscCommand, tscCommandOf } from "./emit/command.js";
export { emitFile } from "./emit/file.js";
export { compilationOf, type Output, type TscProject } from "./emit/project.js";
export { compilerOptionsOf, type CompilerOptions } from "./project/compiler-options.js";
export { read } from "./read.js";
export type * from "./request.js";
