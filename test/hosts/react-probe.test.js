import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { createProject } from "../support/project.js";

test("React's search for a component's frame is no violation, and a bad prop still is", () => {
  const project = createProject({ "package.json": { name: "app", type: "module" } });
  const source = `import { configure } from "typewarden";
const load = (await import("node:module")).createRequire(${JSON.stringify(import.meta.url)});
const { createElement: h, Suspense } = load("react");
configure({ onViolation: ({ path }) => console.log(path) });
function Broken() { throw new Error("expected"); }
function Frame(props: { title: string }) { return h(Suspense, {}, h(Broken)); }
for (const title of ["a", 1]) {
  await new Promise((done) => load("react-dom/server").renderToPipeableStream(h(Frame, { title }), {
    onError: (_: unknown, { componentStack }: any) => void done(console.log(/at Frame \\(/.test(componentStack))),
  }));
}`;
  project.write("main.js", project.compile(source).code);
  const { stdout } = spawnSync(process.execPath, ["main.js"], { cwd: project.folder, encoding: "utf8" });
  expect(stdout).toBe("true\nprops.title\ntrue\n");
});
