import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { inNewProcess } from "./support/process.js";
import { accepted, config, createProject, engines, readerFile, taking } from "./support/project.js";

const files = {
  "tsconfig.json": config(),
  "a.ts": taking("Id", "./lib/b"),
  "lib/b.ts": `export type Id = string;\n${taking("number")}`,
  "other/c.ts": taking("boolean"),
};

const script = `require(${JSON.stringify(readerFile)}).read(JSON.parse(process.argv[1]))`;

/** Reads the requests, and tells how many threads that started and whether it loaded a checker into the host's. */
function observe(read, requests) {
  let threads = 0;
  require("node:diagnostics_channel").subscribe("worker_threads", () => threads++);
  const readings = requests.map((request) => read(request));
  const hasChecker = Object.keys(require.cache).some((file) => /[\\/](typescript|api)\.js$/.test(file));
  return { readings, threads, hasChecker };
}

describe.each(engines)("on %s", (engine) => {
  test("the checker runs on another thread, which a warm cache does not start", async () => {
    const { request, path, read } = createProject(files, engine);
    const requests = ["a.ts", "lib/b.ts", "other/c.ts"].map((name) => request(name, { cache: path("cache") }));
    const readings = ["a.ts", "lib/b.ts", "other/c.ts"].map((name) => read(name));
    expect(await inNewProcess(observe, requests)).toEqual({ readings, threads: 1, hasChecker: false });
    expect(await inNewProcess(observe, requests)).toEqual({ readings, threads: 0, hasChecker: false });
  });

  test("what was read ahead does not outlast an edit", async () => {
    const { request, path } = createProject(
      { ...files, "lib/b.ts": taking("Key", "../key") + "export type Id = 1;" },
      engine,
    );
    const requests = ["a.ts", "lib/b.ts"].map((name) => request(name, { cache: path("cache") }));
    const reading = await inNewProcess(
      async (read, [key, a, b]) => {
        require("node:fs").writeFileSync(key, "export type Key = string;");
        read(a);
        await require("node:timers/promises").setTimeout(300);
        require("node:fs").writeFileSync(key, "export type Key = number;");
        return read(b);
      },
      [path("key.ts"), ...requests],
    );
    expect(accepted(reading)).toBe("number");
  });
});

test("imports are read ahead, and reach the cache only while the host asks for something", async () => {
  const { request, path } = createProject(files);
  const [a, b, c] = ["a.ts", "lib/b.ts", "other/c.ts"].map((name) => request(name, { cache: path("cache") }));
  const counts = await inNewProcess(async (read, first) => {
    const count = () =>
      require("node:fs")
        .readdirSync(first.cache, { recursive: true })
        .filter((it) => it.length > 1).length;
    read(first);
    const known = count();
    const seen = [];
    while (count() === known) {
      await require("node:timers/promises").setTimeout(100);
      seen.push(count() - known);
      read(first);
    }
    return seen;
  }, a);
  expect(new Set(counts)).toEqual(new Set([0]));
  expect(await inNewProcess(observe, [b])).toMatchObject({ threads: 0 });
  expect(await inNewProcess(observe, [c])).toMatchObject({ threads: 1 });
});

test("a build error comes through with its name and code", async () => {
  const { request, path } = createProject({ ...files, "node_modules/typescript/package.json": { version: "5.9.3" } });
  const fields = await inNewProcess(
    (read, input) => {
      try {
        read(input);
      } catch ({ name, code, message }) {
        return { name, code, message };
      }
    },
    request("a.ts", { engine: "native", tsconfig: path("tsconfig.json") }),
  );
  expect(fields).toEqual({
    name: "TypewardenError",
    code: "no-native-engine",
    message: expect.stringMatching(/5\.9\.3/),
  });
});

test("where threads are forbidden, the host reads for itself", async () => {
  const { request } = createProject(files);
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";
  const { readings, hasChecker } = await inNewProcess(observe, [request("a.ts")], [permission, "--allow-fs-read=*"]);
  expect([accepted(readings[0]), hasChecker]).toEqual(["string", true]);
});

test("a checker that runs out of memory ends the build, and does not leave it waiting", () => {
  const { request } = createProject({ ...files, "tsconfig.json": config({ lib: ["esnext", "dom"] }) });
  const args = ["--max-old-space-size=40", "-e", script, JSON.stringify(request("a.ts"))];
  const { stderr, error } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 60_000 });
  expect([error, stderr]).toEqual([undefined, expect.stringContaining("heap out of memory")]);
});

test("the host's preloads do not run again", () => {
  const { request, path } = createProject({ ...files, "preload.cjs": 'require("node:fs").writeSync(1, "ran ");' });
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(path("preload.cjs"))}` };
  const { stdout } = spawnSync(process.execPath, ["-e", script, JSON.stringify(request("a.ts"))], {
    env,
    encoding: "utf8",
  });
  expect(stdout).toBe("ran ");
});

test("a file that is announced starts the checker only if the cache lacks it", async () => {
  const { request, path } = createProject(files);
  const announce = (read, input, { readSoon }) => {
    let threads = 0;
    require("node:diagnostics_channel").subscribe("worker_threads", () => threads++);
    readSoon(input);
    return { started: threads, reading: read(input) };
  };
  const input = request("a.ts", { cache: path("cache") });
  const cold = await inNewProcess(announce, input);
  expect([cold.started, accepted(cold.reading)]).toEqual([1, "string"]);
  expect(await inNewProcess(announce, input)).toEqual({ ...cold, started: 0 });
});

test("a wake-up that comes without an answer does not give a file the reading of another", async () => {
  const { request } = createProject(files);
  const readings = await inNewProcess(
    (read, requests) => {
      const { wait } = Atomics;
      let waits = 0;
      Atomics.wait = (...args) => (waits++ % 2 === 0 ? "ok" : wait(...args));
      return requests.map((each) => read(each));
    },
    ["a.ts", "lib/b.ts", "other/c.ts"].map((name) => request(name)),
  );
  expect(readings.map(accepted)).toEqual(["string", "number", "boolean"]);
});
