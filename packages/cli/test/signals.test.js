import { describe, expect, test } from "vitest";
import { calling, createProject, hasTerminal, users } from "./project.js";

const project = createProject();
project.build("src/users.js", users);

const waiting = 'console.log("ready"); setInterval(() => {}, 1000);';
const counting = (signal) => `let count = 0;
  process.on("${signal}", () => count++ || setTimeout(() => { console.log("got", count + "."); process.exit(4); }, 500));
  ${waiting}`;

async function started(code, options) {
  const run = project.start(["check", "--", ...calling(code)], options);
  await run.printed("ready");
  return run;
}

describe.skipIf(process.platform === "win32").concurrent("signals", () => {
  test.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGUSR2"])("%s is passed on", async (signal) => {
    const { child, result } = await started(counting(signal));
    child.kill(signal);
    expect(await result).toMatchObject({ code: 4, stdout: expect.stringContaining("got 1.") });
  });

  test("one that is sent to the whole group arrives once", async () => {
    const { child, result } = await started(counting("SIGINT"), { detached: true });
    process.kill(-child.pid, "SIGINT");
    expect(await result).toMatchObject({ code: 4, stdout: expect.stringContaining("got 1.") });
  });

  test.runIf(hasTerminal)("Ctrl-C on a terminal arrives once", async () => {
    const { child, result, printed } = project.onTerminal(["check", "--", ...calling(counting("SIGINT"))]);
    await printed("ready");
    child.stdin.write("\x03");
    expect(await result).toMatchObject({ code: 4, stdout: expect.stringContaining("got 1.") });
  });

  test("one that ends the command ends the check too, after its report", async () => {
    const { child, result } = await started(waiting);
    child.kill("SIGTERM");
    expect(await result).toMatchObject({ signal: "SIGTERM", stdout: expect.stringContaining("ended by SIGTERM") });
  });

  test("what was found before one is still reported", async () => {
    const { child, result } = await started(`greet({}); ${waiting}`);
    child.kill("SIGINT");
    expect(await result).toMatchObject({ code: 1, stdout: expect.stringContaining("user.name: expected string") });
  });
});
