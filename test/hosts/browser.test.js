import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { inChromium, openPage } from "./support/chromium.js";
import { example } from "./support/examples.js";
import { eventually, tool } from "./support/project.js";

const vite = tool("vite/bin/vite.js");

/** React's refresh preamble is an inline script. */
const POLICY = "script-src 'self' 'unsafe-inline'";

inChromium("a bad reply shows in the overlay and a type edit takes effect", async () => {
  const app = example("vite-react");
  const headers = JSON.stringify({ "Content-Security-Policy": POLICY });
  app.write({
    "vite.config.js": app.read("vite.config.js").replace("plugins:", `server: { headers: ${headers} }, plugins:`),
  });
  const server = app.start([vite, "--host=127.0.0.1", "--port=0"]);
  await eventually(() => server.output).toMatch(/http:\S+\n/);
  const { page, response, loads } = await openPage(/http:\S+/.exec(server.output)[0]);
  expect(response.headers()["content-security-policy"]).toBe(POLICY);

  await page.getByText("Load Ada").click();
  await page.getByText("Ada lives in London").waitFor();

  const edit = async (file, from, to, updated) => {
    const seen = server.output.length;
    app.write({ [file]: app.read(file).replace(from, to) });
    await eventually(() => server.output.slice(seen)).toMatch(updated);
  };
  // Vite reloads a page that has an overlay open at its first update, so that comes before any violation.
  await edit("src/App.tsx", "Load Ada", "Fetch Ada", /hmr update/);
  await page.getByText("Fetch Ada").waitFor();

  await page.getByText("Load Grace").click();
  const overlay = page.locator("vite-error-overlay");
  expect(await overlay.locator(".message").textContent()).toContain("return.address.city: expected string");
  expect(await overlay.locator(".file").textContent()).toMatch(/src\/api\.ts:3:\d+/);
  expect(await overlay.locator(".frame").textContent()).toContain("loadUser(id: string): Promise<User>");
  await page.keyboard.press("Escape");

  await edit("src/types.ts", "city:", "city?:", /hmr update/);
  await eventually(async () => {
    await page.keyboard.press("Escape");
    await page.getByText("Load Grace").dispatchEvent("click");
    return page.locator("output").textContent();
  }).toBe("Grace lives in an unknown city");

  // Neither the dependency optimiser nor an edit reloaded the page.
  expect(loads()).toBe(1);
});

test("the app's production bundle is the same as without the plugin", async () => {
  const app = example("vite-react");
  const build = async () => {
    await app.run([vite, "build"]);
    return readdirSync(app.path("dist/assets")).map((file) => [file, app.read(`dist/assets/${file}`)]);
  };
  const withPlugin = await build();
  app.write({ "vite.config.js": app.read("vite.config.js").replace(", typewarden()", "") });
  expect(app.read("vite.config.js")).not.toContain("typewarden()");
  expect(withPlugin).toEqual(await build());
});
