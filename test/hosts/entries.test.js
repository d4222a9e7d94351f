import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { inChromium, openPage } from "./support/chromium.js";
import { example } from "./support/examples.js";
import { eventually, tool } from "./support/project.js";

const register = ["--import", "typewarden/register"];

async function serve(app, args, env) {
  const server = app.start(args, { env });
  await eventually(() => server.output).toMatch(/http:\S+\n/);
  return { server, url: /http:\/\/[\d.:]+/.exec(server.output)[0] };
}

const serveApi = (app) => serve(app, [...register, "server/main.ts"], { PORT: "0", DATABASE: "books.db" });

/** `file:line` of the one line that holds a piece of code. */
function lineOf(app, file, code) {
  const lines = app.read(file).split("\n");
  expect(lines.filter((line) => line.includes(code))).toHaveLength(1);
  return `${file}:${lines.findIndex((line) => line.includes(code)) + 1}`;
}

/** The first place in the application that the report of a path names. */
function placeIn(log, path) {
  return /(?:src|server)\/\w+\.tsx?:\d+/.exec(log.split(` ${path}: expected`)[1] ?? "")?.[0];
}

test("on the server, a fault at each way in is reported at its line, and good data is not", async () => {
  const app = example("bookshelf");
  const unset = await app.attempt([...register, "server/main.ts"]);
  expect(placeIn(unset.stderr, "value")).toBe(lineOf(app, "server/books.ts", "process.env.DATABASE!"));

  const { server, url } = await serveApi(app);
  const send = (path, data, type = "application/json") =>
    fetch(
      `${url}/api/${path}`,
      data && { method: "POST", body: JSON.stringify(data), headers: { "content-type": type } },
    );
  const book = { title: "Ulysses", author: "James Joyce" };
  const good = [
    ["books", book],
    ["wishes", book],
    ["import", book, "text/plain"],
    ["hooks/notice", { text: "Open" }],
    ["books?order=author"],
    ["books/1"],
    ["books/99"],
  ];
  for (const request of good) expect((await send(...request)).status, request[0]).toBe(200);
  expect(server.stderr).toBe("");

  const { Database } = createRequire(tool("x"))("node-sqlite3-wasm");
  const database = new Database(app.path("books.db"));
  database.run("insert into books values (7, 'Beowulf', null)");
  database.close();

  const wrong = { title: 42, author: "" };
  const faults = [
    [["books?order=year"], "req.query.order", "server/main.ts", "req.query.order"],
    [["books", wrong], "req.body.title", "server/main.ts", "addBook(req.body)"],
    [["books", book, "text/plain"], "req.body", "server/main.ts", "addBook(req.body)"],
    [["wishes", wrong], "arguments[0].title", "server/main.ts", "wishes.push"],
    [["import", wrong, "text/plain"], "book.title", "server/main.ts", "linesOf<NewBook>"],
    [["hooks/notice", { text: 1 }], "notice.text", "server/main.ts", "hooks.on"],
    [["books/7"], "value.author", "server/books.ts", "as Book | null"],
    [["books?order=author"], "value[0].author", "server/books.ts", "as Book[]"],
  ];
  for (const [request, path, file, code] of faults) {
    expect((await send(...request)).status, request[0]).toBe(500);
    await eventually(() => placeIn(server.stderr, path)).toBe(lineOf(app, file, code));
  }
});

inChromium("in the browser, a fault at each way in is reported at its line, and good data is not", async () => {
  const app = example("bookshelf");
  const { url: API } = await serveApi(app);
  const { url } = await serve(app, [tool("vite/bin/vite.js"), "--host=127.0.0.1", "--port=0"], { API });
  const { page } = await openPage("about:blank");
  await page.addInitScript(() => {
    globalThis.violations = [];
    globalThis[Symbol.for("typewarden.observer")] = {
      loaded() {},
      ran() {},
      gaveUp() {},
      found({ site: { declaredAt }, fault, follows }) {
        const repeat = () => globalThis.violations.push(`${declaredAt.file}:${declaredAt.line} ${fault.path}`);
        return { id: follows ?? repeat(), repeat };
      },
    };
  });
  const violations = () => page.evaluate(() => globalThis.violations);
  const announce = (notice) => page.evaluate((data) => new BroadcastChannel("notices").postMessage(data), notice);
  const open = async () => {
    await page.goto(url);
    await page.getByText("Classics: 2 books").waitFor();
  };

  await open();
  await page.getByText("Emma").click();
  await page.getByText("Emma is by Jane Austen").waitFor();
  await announce({ text: "Closing soon" });
  await page.getByText("Closing soon").waitFor();
  expect(await violations()).toEqual([]);

  const replying =
    (pattern, json, act = () => page.goto(url)) =>
    async () => {
      await page.route(pattern, (route) => route.fulfill({ json }));
      await act();
    };
  const withPage = (from, to) => async () => {
    const body = (await (await fetch(url)).text()).replace(from, to);
    await page.route(`${url}/`, (route) => route.fulfill({ body, contentType: "text/html" }));
    await page.goto(url);
  };
  const choose = () => open().then(() => page.getByText("Emma").click());
  const wrong = { id: 1, title: 42, author: null };
  const faults = [
    [replying("**/api/books?*", [wrong]), "books[0].title", "src/App.tsx", "= useQuery("],
    [replying("**/api/stats", { books: "2" }), "stats.books", "src/App.tsx", ".then((stats)"],
    [replying("**/api/shelf", {}), "value.name", "src/App.tsx", "setShelf(await"],
    [replying("**/api/books/1", wrong, choose), "reply.data.title", "src/App.tsx", "axios.get"],
    [() => open().then(() => announce({ text: 1 })), "event.data.text", "src/App.tsx", "event.data"],
    [() => page.goto(`${url}/?theme=purple`), "value", "src/main.tsx", "as Theme"],
    [withPage('id="root"', 'id="app"'), "value", "src/main.tsx", "getElementById"],
    [withPage(/<input.*>/, '<p id="reader"></p>'), "value", "src/main.tsx", "querySelector"],
    [
      () => page.evaluate(() => localStorage.setItem("visit", '{"count":"1"}')).then(() => page.goto(url)),
      "value.count",
      "src/main.tsx",
      "stored<Visit>",
    ],
  ];
  for (const [plant, path, file, code] of faults) {
    await plant();
    await eventually(async () => (await violations())[0]).toBe(`${lineOf(app, file, code)} ${path}`);
    await page.unrouteAll();
  }
});
