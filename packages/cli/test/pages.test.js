import { describe, expect, test } from "vitest";
import { createProject, users } from "./project.js";

const project = createProject({ "src/users.js": users, "notes.txt": "private" });

/** Runs code that stands in for a page. `send` posts a report and prints the status of the answer. */
function asPage(code) {
  const start = `const { url } = JSON.parse(process.env.TYPEWARDEN_COLLECTOR);
    const place = { file: "src/users.js", line: 4, column: 23 };
    const site = { kind: "argument", subject: "greet", declaredAt: place, at: place, root: process.cwd() };
    const fault = { path: "user", pathPattern: "user", expected: "User", received: "1", detail: "user: bad" };
    let id = 0;
    const tallyOf = (change) => ({
      id: id++, count: 1, scripts: [],
      sighting: { site: { ...site, ...change }, fault: { ...fault, ...change }, headline: "greet()", violation: 1, stack: "" },
    });
    const reportOf = (...changes) => JSON.stringify({ page: "1", ran: [], gaveUp: [], tallies: changes.map(tallyOf) });
    const send = (body, to = url) =>
      fetch(to, { method: "POST", body }).then(({ status }) => status, () => "closed").then(console.log);`;
  return project.report(["node", "--input-type=module", "-e", `${start}\n${code}`]);
}

describe.concurrent("the listener for pages", () => {
  test("is on loopback, and takes a report only at this run's address", async () => {
    const { stderr, guardsRan } = await asPage(`console.log(new URL(url).hostname);
      await send(reportOf({}), url.slice(0, -1));`);
    expect(stderr).toMatch(/^127\.0\.0\.1\n404\n/);
    expect(guardsRan).toBe(false);
  });

  test("refuses what is no report, is too large or names no source file, and goes on", async () => {
    const { stderr, violations } = await asPage(`
      for (const body of ["{", "null", reportOf({ subject: {} }), reportOf({ received: "x".repeat(2e6) })]) await send(body);
      await send(reportOf({ declaredAt: { file: "notes.txt", line: 1, column: 1 } }));
      await send(reportOf({ detail: "\\x1b[2J\\n::error::x" }));`);
    expect(stderr).toMatch(/^(400\n){3}(400|closed)\n400\n200\n/);
    expect(stderr).not.toMatch(/private|^\s*::error/m);
    expect(stderr).not.toContain("\x1b");
    expect(violations).toMatchObject([{ count: 1, declaredAt: { file: "src/users.js" } }]);
  });

  test("takes a limited number of violations, and says so", async () => {
    const { stderr, violations } = await asPage(`
      for (let i = 0; i < 11; i++) await send(reportOf(...Array.from({ length: 1000 }, (_, j) => ({ pathPattern: i + "." + j }))));`);
    expect(stderr).toContain("could not all be recorded");
    expect(violations[0].faults.length).toBe(10_000);
  });
});
