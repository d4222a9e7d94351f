import { detect, getUserAgent, resolveCommand, type Command } from "package-manager-detector";
import { dependencyOn, type Package } from "./package.js";
import { addedScripts } from "./tools/scripts.js";

export interface NextCommand {
  command: string;
  purpose: string;
}

/** What to run after `init`, in order, for the project's package manager. `tools` are those that get guards. */
export async function nextCommands(packages: [Package, ...Package[]], tools: string[]): Promise<NextCommand[]> {
  const [root] = packages;
  const agent = (await detect({ cwd: root.folder }))?.agent ?? getUserAgent() ?? "npm";
  const spell = (verb: Command, ...words: string[]) => {
    const { command, args } = resolveCommand(agent, verb, words)!;
    return [command, ...args].join(" ");
  };
  // Yarn 1 takes every option before the first `--` for its own, and drops those that it does not know.
  const program = agent === "yarn" ? spell("execute-local", "--", "typewarden") : spell("execute-local", "typewarden");
  const own = (...words: string[]) => `${program} ${words.join(" ")}`;
  const script = (name: string) => root.scripts.find((it) => it.name === name);
  const commands: NextCommand[] = [];

  if (!packages.some((pkg) => dependencyOn(pkg, "typewarden"))) {
    const atRoot = packages.length > 1 ? ({ pnpm: ["-w"], yarn: ["-W"] }[agent as string] ?? []) : [];
    commands.push({ command: spell("add", "-D", ...atRoot, "typewarden"), purpose: "install it first" });
  }
  const develop = [addedScripts.nest, "dev", addedScripts.tsc, "serve", "start"].find(script);
  if (tools.length === 0) commands.push({ command: own("run", "<file>"), purpose: "run a file with guards" });
  else if (develop) commands.push({ command: spell("run", develop), purpose: "see violations as you work" });

  const test = script("test");
  if (tools.length > 0 && test && !test.command.includes("no test specified")) {
    const command = own("check", "--update-baseline", "--", spell("run", "test"));
    commands.push({ command, purpose: "record the violations that your tests meet today" });
  } else {
    commands.push({ command: own("explain"), purpose: "list what is checked" });
  }
  return commands;
}
