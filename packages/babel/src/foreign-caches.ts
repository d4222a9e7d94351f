// Some tools keep Babel's output by a file's own text. They know neither the types behind its guards, nor `TYPEWARDEN`.
import { randomUUID } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { buildId, digest } from "@typewarden/reader";
import { attempt } from "@typewarden/shape";
import { environmentOf } from "./config/settings.js";

const FOLDER = resolve("node_modules/.cache/typewarden");
/** Its first line names a generation of cached output. Each other line is a file that this was made from, and its digest. */
const INPUTS = resolve(FOLDER, "babel-inputs");
/** Holds the switches of the latest build, so that its time tells when they last changed. */
const SWITCHES = resolve(FOLDER, "babel-switches");

const RECHECK_MILLISECONDS = 1000;

let checked: { generation: string; files: Set<string>; expiry: number } | undefined;

/** For babel-jest and `@babel/register`, which put a plugin's JSON into their keys. It changes when any guard may have. */
export function cacheKey(): string {
  return JSON.stringify([buildId(), environmentOf(process.env.JEST_WORKER_ID ? "node" : "any"), inputs().generation]);
}

export function noteInputs(paths: string[]): void {
  const { files } = inputs();
  const added = paths.filter((path) => !files.has(path));
  for (const path of added) files.add(path);
  const lines = added.map((path) => `${digestOf(path)} ${path}\n`).join("");
  if (lines) attempt(() => appendFileSync(INPUTS, lines));
}

function inputs(): NonNullable<typeof checked> {
  if (checked && performance.now() < checked.expiry) return checked;
  const [generation, ...lines] = (attempt(() => readFileSync(INPUTS, "utf8")) ?? "").trimEnd().split("\n");
  const files = new Set(lines.map((line) => line.slice(line.indexOf(" ") + 1)));
  const current = new Set([...files].map((path) => `${digestOf(path)} ${path}`));
  const state = generation && lines.every((line) => current.has(line)) ? { generation, files } : newGeneration();
  return (checked = { ...state, expiry: performance.now() + RECHECK_MILLISECONDS });
}

function newGeneration(): { generation: string; files: Set<string> } {
  const generation = randomUUID();
  write(INPUTS, `${generation}\n`);
  return { generation, files: new Set() };
}

function digestOf(path: string): string {
  return attempt(() => digest(readFileSync(path))) ?? "absent";
}

let isSwitchFileOurs = false;

/** For babel-loader, which goes by the times of the files that a plugin names. */
export function switchFiles(): string[] {
  if (!isSwitchFileOurs) {
    isSwitchFileOurs = true;
    noteSwitches(switches());
    // A cache of webpack's may spare a later build from even loading the plugin.
    process.once("exit", () => existsSync(SWITCHES) && noteSwitches(""));
  }
  return existsSync(SWITCHES) ? [SWITCHES] : [];
}

/** Call it as the plugin loads, which is before babel-loader looks into its cache. */
export function renewSwitches(): void {
  if (existsSync(SWITCHES)) noteSwitches(switches());
}

function switches(): string {
  const { TYPEWARDEN, TYPEWARDEN_MODE } = process.env;
  return TYPEWARDEN || TYPEWARDEN_MODE ? digest(environmentOf("any")) : "";
}

function noteSwitches(text: string): void {
  if (attempt(() => readFileSync(SWITCHES, "utf8")) !== text) write(SWITCHES, text);
}

/** Where the folder cannot be used, each process has a generation of its own, which only costs time. */
function write(file: string, text: string): void {
  attempt(() => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  });
}
