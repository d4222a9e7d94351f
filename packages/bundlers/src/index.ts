export { foldersAbove, isWithin, readText } from "./files.js";
export { listenToPages, type Listener } from "./pages/listen.js";
export { servedMaps, type MapFinder } from "./pages/served-maps.js";
export { sourceFrames } from "./pages/source-frames.js";
export { countIn, listIn, readViolation, recordIn, textIn, type PageViolation } from "./pages/violation.js";
export { originalOf } from "./stacks/built-files.js";
export { formatFrame, framesOf, type Frame } from "./stacks/frames.js";
export { codeFrame } from "./terminal/code-frame.js";
export { printable, printableLines, printableSource, withoutCommands } from "./terminal/printable.js";
