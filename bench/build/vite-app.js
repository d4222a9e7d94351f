// The time from starting Vite's development server until Chromium shows a React application's data, with guards over
// without. Takes names of engines.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, rmSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { repository } from "../../corpus/harness/paths.js";
import { chosenNames } from "../runtime/output.js";
import { generateProject } from "./generate.js";
import { compareInRounds } from "./rounds.js";

const FEATURES = 12;
const EDITED = "src/features/order/OrderRow.tsx";

const engines = chosenNames(["native", "ts-morph"]);
const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);
if (!executablePath) {
  console.error("This section needs chromium or google-chrome on PATH.");
  process.exit(2);
}

const bench = fileURLToPath(new URL("..", import.meta.url));
const packages = ["vite", "@vitejs/plugin-react", "react", "react-dom", "@types/react", "@types/react-dom"];
const { folder, sources } = generateProject("app", FEATURES, {
  typescript: repository,
  ...Object.fromEntries(packages.map((name) => [name, bench])),
});
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });

async function addressOf(server) {
  let output = "";
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
    const address = /http:\S+\/\s/.exec((output += chunk));
    if (address) return address[0].trim();
  }
  throw new Error(`Vite did not start.\n${output}`);
}

/** The browser starts with an empty cache. `expected` is a text that the edited module must be served with. */
async function timeFirstRender(options, expected = "OrderRow") {
  const page = await browser.newPage();
  const env = { ...process.env, NO_COLOR: "1", GUARDS: options ? JSON.stringify(options) : "" };
  const start = performance.now();
  const server = spawn(process.execPath, ["node_modules/vite/bin/vite.js", "--host", "127.0.0.1"], {
    cwd: folder,
    env,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  try {
    const address = await addressOf(server);
    await page.goto(address, { waitUntil: "commit" });
    await page.waitForFunction(() => document.querySelector("td"), undefined, { polling: 10 });
    const time = performance.now() - start;
    const code = await (await fetch(address + EDITED)).text();
    const guards = code.slice(code.indexOf("function _tw_"), code.indexOf("//# sourceMappingURL"));
    if (options && !guards.includes(expected)) throw new Error(`${EDITED} has no guard for ${expected}.`);
    return time;
  } finally {
    await page.close();
    server.kill();
    await ended;
  }
}

let edits = 0;

function runsOn(engine) {
  const cold = () => {
    rmSync(join(folder, "node_modules/.cache/typewarden"), { recursive: true, force: true });
    return timeFirstRender({ engine });
  };
  const edited = () => {
    const member = `member${++edits}`;
    appendFileSync(join(folder, EDITED), `\nexport function Edit${edits}(props: { ${member}: string }) {}\n`);
    return timeFirstRender({ engine }, member);
  };
  return [
    { name: `cold, ${engine}`, limit: 2.5, time: cold },
    { name: `warm, ${engine}`, limit: 1.2, time: () => timeFirstRender({ engine }) },
    { name: `restarted after an edit, ${engine}`, limit: 1.5, time: edited },
  ];
}

try {
  // Vite bundles React once for each list of plugins, and that is no part of any figure.
  await timeFirstRender();
  await timeFirstRender({ engine: engines[0] });
  await compareInRounds(`First render of a Vite application of ${sources.length} files`, [
    { name: "unguarded", time: () => timeFirstRender() },
    ...engines.flatMap(runsOn),
  ]);
} finally {
  await browser.close();
}
