// One measured process: builds a project with Babel and preset-typescript, as @babel/cli would.
// The job comes as JSON on the standard input, and the findings go as JSON to the standard output.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";

const require = createRequire(new URL("../../package.json", import.meta.url));
const { transformSync } = require("@babel/core");

const { folder, files, options, edits } = JSON.parse(readFileSync(0, "utf8"));
const babelOptions = {
  cwd: folder,
  configFile: false,
  babelrc: false,
  compact: false,
  presets: [[require.resolve("@babel/preset-typescript"), { allowDeclareFields: true }]],
  plugins: options ? [[require.resolve("typewarden/babel"), options]] : [],
};

let sites = 0;

function build(file) {
  const { code, metadata } = transformSync(readFileSync(file, "utf8"), { ...babelOptions, filename: file });
  const failure = metadata.typewarden?.warnings.find((warning) => warning.code === "engine-failed");
  if (failure) throw new Error(failure.message);
  sites += metadata.typewarden?.sites.length ?? 0;
  const output = join(folder, "node_modules/.out", relative(folder, file).replace(/\.ts$/, ".js"));
  mkdirSync(dirname(output), { recursive: true });
  writeFileSync(output, code);
  return code;
}

/** The milliseconds from saving a file with a new function to having its guarded code. */
function edit(file) {
  const original = readFileSync(file, "utf8");
  try {
    writeFileSync(file, `${original}\nexport function edited(value: { freshMember: string }) {}\n`);
    const start = performance.now();
    if (!build(file).includes("freshMember")) throw new Error(`The edit of ${file} was not guarded.`);
    return performance.now() - start;
  } finally {
    writeFileSync(file, original);
  }
}

/** In megabytes. Only Linux tells the peak of a child process, which is where the native checker runs. */
function peakMemory() {
  const own = process.resourceUsage().maxRSS;
  if (process.platform !== "linux") return own / 1024;
  const children = readFileSync(`/proc/self/task/${process.pid}/children`, "utf8").match(/\d+/g) ?? [];
  const peakOf = (pid) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
  return children.reduce((sum, pid) => sum + peakOf(pid), own) / 1024;
}

files.forEach(build);
console.log(JSON.stringify({ sites, megabytes: peakMemory(), editTimes: edits.map(edit) }));
