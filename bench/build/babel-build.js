// One measured process: builds a project with Babel and preset-typescript, as @babel/cli would.
// The job comes as JSON on the standard input, and the findings go as JSON to the standard output.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";

const MILLISECONDS_PER_TICK = 10;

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

/** Peak memory and processor time. Only Linux tells those of a running child process, such as the native checker. */
function usage() {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const total = { megabytes: maxRSS / 1024, cpu: (userCPUTime + systemCPUTime) / 1000 };
  const proc = (path) => readFileSync(`/proc/${path}`, "utf8");
  const threads = process.platform === "linux" ? readdirSync("/proc/self/task") : [];
  for (const pid of threads.flatMap((id) => proc(`self/task/${id}/children`).match(/\d+/g) ?? [])) {
    total.megabytes += Number(/VmHWM:\s*(\d+)/.exec(proc(`${pid}/status`))?.[1] ?? 0) / 1024;
    const [user, system] = proc(`${pid}/stat`).split(" ").slice(13, 15).map(Number);
    total.cpu += (user + system) * MILLISECONDS_PER_TICK;
  }
  return total;
}

files.forEach(build);
console.log(JSON.stringify({ sites, ...usage(), editTimes: edits.map(edit) }));
