import { expect } from "vitest";
import { inChromium, launchOptions, openPage } from "../support/chromium.js";
import { eventually, packageFolder, project, tool } from "../support/project.js";

const vite = tool("vite/bin/vite.js");

/** `users` throws and `lenient` warns. The page catches whatever is thrown, as a query library would. */
const site = {
  "src/users.js": `/** @typedef {{ name: string }} User */

/** @param {User} user */
export function greet(user) {}
`,
  "src/lenient/package.json": { type: "module", typewarden: { onViolation: "warn" } },
  "src/lenient/count.js": "/** @param {number} n */\nexport function count(n) {}\n",
  "src/main.js": `import { count } from "./lenient/count.js";
import { greet } from "./users.js";
import { later } from "library";

/** @param {string} text */
function load(text) {
  try {
    greet(JSON.parse(text));
  } catch {}
}

count("1");
const button = document.body.appendChild(document.createElement("button"));
button.onclick = () => later(() => load('{ "name": ["<b>\\\\u202e"] }'));
`,
  "node_modules/library/package.json": { type: "module", main: "index.js" },
  "node_modules/library/index.js": "export const later = (act) => [act].forEach((it) => it());",
  "index.html": '<body><script type="module" src="/src/main.js"></script>',
  "public/index.html": '<body><script src="/main.js"></script>',
  "vite.config.js": `import typewarden from "typewarden/vite";
    export default { plugins: [typewarden()], publicDir: false, build: { sourcemap: true } };`,
  "webpack.config.js": `import typewarden from "typewarden/webpack";
    export default { mode: "development", entry: "./src/main.js", plugins: [typewarden()] };`,
};

inChromium.each([
  {
    name: "Vite",
    args: [vite, "--port=0"],
    overlay: "vite-error-overlay",
    textOf: (page) => page.locator("vite-error-overlay .window").innerText(),
  },
  {
    name: "webpack",
    args: [tool("webpack/bin/webpack.js"), "serve", "--port=auto"],
    overlay: "#webpack-dev-server-client-overlay",
    textOf: (page) => page.frameLocator("iframe").getByText("greet()").innerText(),
  },
])("$name's server prints a page's violations, and shows a thrown one though it was caught", async (host) => {
  const server = project(site).start([...host.args, "--host=127.0.0.1"]);
  await eventually(() => server.output).toMatch(/http:\S+\n/);
  const { page } = await openPage(/http:\S+/.exec(server.output)[0]);
  await eventually(() => server.output).toContain('n: expected number, got "1"');
  expect(await page.locator(host.overlay).count()).toBe(0);

  await page.locator("button").click();
  const stack = /at load \(\S*src\/main\.js:8:\d+\)\n.*src\/main\.js:14:\d+\)?\n.*… \d+ frames? in other packages/;
  const shown = await host.textOf(page);
  expect(shown).toContain('user.name: expected string, got ["<b>');
  expect(shown).toMatch(stack);
  expect(server.output).toMatch(stack);
  expect(server.output).toContain("> 4 | export function greet(user) {}");
  expect(server.output.match(/TypeViolation/g)).toHaveLength(2);
  expect(server.output).not.toContain("\u202e");
});

async function check(app, args, flags = []) {
  const cli = [`${packageFolder}/dist/tools/cli.cjs`, "check", "--format", "json", ...flags];
  const { status, stdout, stderr } = await app.attempt([...cli, "--", process.execPath, ...args]);
  const { command, violations } = JSON.parse(stdout);
  expect([command.code, status], stderr).toEqual([0, 1]);
  return violations;
}

const development = "await (await vite.createServer({ server: at })).listen()";
const leave = "await browser.close(); await server.close();";

const visit = (server) => `import { chromium } from "playwright-core";
  import * as vite from "vite";
  const at = { host: "127.0.0.1", port: 0 };
  const server = ${server};
  const browser = await chromium.launch(${JSON.stringify(launchOptions)});
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0], { timeout: 0 });`;

inChromium.each([
  ["a development server", development],
  ["a build", "await vite.build().then(() => vite.preview({ preview: at }))"],
])("check collects from %s, though the browser closes at once", async (_, server) => {
  const app = project({
    ...site,
    "e2e.js": `${visit(server)}
      await page.locator("button").evaluate((button) => [1, 2, 3].forEach(() => button.click()));
      ${leave}`,
  });
  const violations = await check(app, ["e2e.js"], ["--redact"]);
  expect(violations.find(({ subject }) => subject === "greet")).toMatchObject({
    count: 3,
    declaredAt: { file: "src/users.js", line: 4 },
    caller: { file: "src/main.js", line: 8 },
  });
  expect(violations.find(({ subject }) => subject === "count").declaredAt.file).toBe("src/lenient/count.js");
  expect(JSON.stringify(violations)).not.toContain("<b>");
});

inChromium("Vite's server passes on to check what a page's policy keeps it from sending", async () => {
  const app = project({
    ...site,
    "index.html": `<meta http-equiv="Content-Security-Policy" content="connect-src 'self'">${site["index.html"]}`,
    "e2e.js": `import { readdirSync, readFileSync } from "node:fs";
      import { setTimeout } from "node:timers/promises";
      ${visit(development)}
      const [folder] = JSON.parse(process.env.TYPEWARDEN_COLLECTOR).folders;
      const isRecorded = () => readdirSync(folder).some((name) => readFileSync(folder + "/" + name, "utf8").includes("sighting"));
      for (let waits = 0; waits < 300 && !isRecorded(); waits++) await setTimeout(100);
      ${leave}`,
  });
  expect(await check(app, ["e2e.js"])).toMatchObject([{ subject: "count", caller: { file: "src/main.js", line: 12 } }]);
});

inChromium("check collects from Vitest's browser mode", async () => {
  const app = project({
    "src/users.js": site["src/users.js"],
    "src/users.test.js": `import { test, vi } from "vitest";
      import { greet } from "./users.js";
      test("greets", () => {
        vi.useFakeTimers();
        vi.stubGlobal("XMLHttpRequest", undefined).stubGlobal("fetch", undefined);
        for (const name of [1, 2]) greet({ name });
      });`,
    "vitest.config.js": `import { playwright } from "@vitest/browser-playwright";
      import typewarden from "typewarden/vite";
      const provider = playwright({ launchOptions: ${JSON.stringify(launchOptions)} });
      const browser = { enabled: true, headless: true, provider, instances: [{ browser: "chromium" }] };
      export default { plugins: [typewarden()], test: { browser } };`,
  });
  expect(await check(app, [tool("vitest/vitest.mjs"), "run"])).toMatchObject([
    { path: "user.name", count: 2, caller: { file: "src/users.test.js", line: 6 } },
  ]);
});
