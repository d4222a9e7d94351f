// Whole-process build times with the plugin, over the same build without it. Takes names of projects.
import { execFileSync, spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { install } from "../../corpus/harness/install.js";
import { corpusFolder } from "../../corpus/harness/paths.js";
import { median } from "../runtime/measure.js";
import { chosenNames, printSection, target } from "../runtime/output.js";
import { documented, prepareProject } from "./projects.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const EDITS = 11;

const plain = { name: "without the plugin" };
const coldBuilds = [
  { name: "cold, ts-morph", limit: 2.5, options: { engine: "ts-morph" }, cold: true },
  { name: "cold, native", limit: 2, options: { engine: "native" }, cold: true },
];
// The warm build comes right after the cold one whose cache it uses.
const warm = { name: "warm cache", limit: 1.3, options: { engine: "native" } };
const production = { name: "production", limit: 1.05, options: { production: true } };

const checkedJavaScript = {
  compilerOptions: { checkJs: true, noEmit: true, strict: true, target: "es2022", module: "nodenext", types: ["node"] },
  include: ["lib"],
};

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

function runBuild({ folder, files }, build, edits = []) {
  const cache = join(folder, "node_modules/.cache/typewarden");
  if (build.cold) rmSync(cache, { recursive: true, force: true });
  const options = build.options && { production: false, cache, ...build.options };
  const args = [...(build.flags ?? []), here("babel-build.js")];
  const input = JSON.stringify({ folder, files, options, edits });
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { cwd: folder, input, stdio: "pipe", maxBuffer: 2 ** 28 });
  const result = { ...JSON.parse(output), time: performance.now() - start };
  const isGuarded = options !== undefined && !options.production;
  if (result.sites > 0 !== isGuarded) throw new Error(`The build "${build.name}" found ${result.sites} sites.`);
  return result;
}

/** The builds take turns, and each is compared with the plain build of its own round. */
function measure(project, builds, rounds) {
  const inOrder = (ordered) => ordered.map((build) => runBuild(project, build));
  // Its place in the order may sway a time by a few percent, so a pair swaps places.
  const results = Array.from({ length: rounds }, (_, round) =>
    builds.length === 2 && round % 2 ? inOrder(builds.toReversed()).reverse() : inOrder(builds),
  );
  return builds.map((build, index) => ({
    ...build,
    time: median(results.map((round) => round[index].time)),
    ratio: median(results.map((round) => round[index].time / round[0].time)),
    cpuRatio: median(results.map((round) => round[index].cpu / round[0].cpu)),
    megabytes: Math.max(...results.map((round) => round[index].megabytes)),
  }));
}

function editTarget(project, build) {
  const edits = Array.from({ length: EDITS }, (_, n) => project.files[Math.floor((n * project.files.length) / EDITS)]);
  const time = median(runBuild(project, build, edits).editTimes);
  const what = `an edit in watch mode on ${build.options.engine} (${time.toFixed(0)} ms) over the cold build, in percent`;
  return target(what, (100 * time) / build.time, 5);
}

function print(project, builds, targets) {
  const rows = builds.map(({ name, time, ratio, cpuRatio, megabytes }) => [
    name,
    `${(time / 1000).toFixed(2)} s`,
    ratio.toFixed(2),
    cpuRatio.toFixed(2),
    `${megabytes.toFixed(0)} MB`,
  ]);
  const title = `Building ${project.name}: ${project.files.length} files, ${project.lines} lines`;
  printSection(title, [["Build", "Time", "Ratio", "Ratio of processor time", "Peak memory"], ...rows], targets);
}

function runTsc({ folder }) {
  const start = performance.now();
  const { stderr } = spawnSync(process.execPath, [here("tsc-check.js")], {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
  });
  return { name: "tsc", ...JSON.parse(stderr), time: performance.now() - start };
}

/** Reading every body's types is much like checking them, so the measure is a plain build and a check together. */
function compareWithTsc(project) {
  const cold = { options: { engine: "ts-morph" }, cold: true, flags: ["--max-old-space-size=2048"] };
  const babel = { ...plain, ...runBuild(project, plain) };
  const published = { name: "cold, with no tsconfig", ...runBuild(project, cold) };
  writeFileSync(join(project.folder, "tsconfig.json"), JSON.stringify(checkedJavaScript));
  const configured = { name: "cold, with a tsconfig", ...runBuild(project, cold) };
  const tsc = runTsc(project);
  const share = (build, what) => build[what] / (babel[what] + tsc[what]);
  const rate = (build) => ({ ...build, ratio: share(build, "time"), cpuRatio: share(build, "cpu") });
  const targets = [published, configured].flatMap((build) => [
    target(`${build.name}, time over Babel and tsc together`, share(build, "time"), 1.1),
    target(`${build.name}, peak memory over the same`, share(build, "megabytes"), 1),
  ]);
  print(project, [babel, tsc, published, configured].map(rate), targets);
}

for (const folder of [here(".."), corpusFolder]) install(folder);
const timePerLineOnRxjs = new Map();

for (const name of chosenNames(["rxjs", "zod", "effect", ...documented])) {
  const project = await prepareProject(name);
  if (documented.includes(name)) {
    compareWithTsc(project);
    continue;
  }
  const isLarge = name === "effect";
  const builds = isLarge
    ? measure(project, [plain, ...coldBuilds], 1)
    : measure(project, [plain, ...coldBuilds, warm], ROUNDS);
  // Its margin is less than what one build differs from the next, so it takes many more rounds.
  if (!isLarge) builds.push(measure(project, [plain, production], 4 * ROUNDS)[1]);
  const cold = builds.filter((build) => build.cold);
  if (name === "rxjs") for (const build of cold) timePerLineOnRxjs.set(build.name, build.time / project.lines);

  const scaleTargets = (build) => {
    const onRxjs = timePerLineOnRxjs.get(build.name);
    const memory = target(`${build.name}, peak memory in GB`, build.megabytes / 1024, 2);
    if (!onRxjs) return [memory];
    return [memory, target(`${build.name}, time for each line over rxjs`, build.time / project.lines / onRxjs, 2)];
  };
  const speedTargets = () => [
    ...builds.filter((build) => build.limit).map((build) => target(build.name, build.ratio, build.limit)),
    ...cold.map((build) => editTarget(project, build)),
  ];
  print(project, builds, isLarge ? cold.flatMap(scaleTargets) : speedTargets());
}
