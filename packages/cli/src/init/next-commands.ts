import type { Command } from "package-manager-detector";
import { dependencyOn, type Package } from "./package.js";
import type { Proof } from "./proof.js";
import { isTestName } from "./scripts.js";

interface NextCommand {
  command: string;
  purpose: string;
}

/** What to run after `init`, in order, for the project's package manager. */
export async function nextCommands(packages: [Package, ...Package[]], proofs: Proof[]): Promise<NextCommand[]> {
  // Under Yarn's Plug'n'Play, `require` cannot load an ES module.
  const { detect, getUserAgent, resolveCommand } = await import("package-manager-detector");
  const [root] = packages;
  const agent = (await detect({ cwd: root.folder }))?.agent ?? getUserAgent() ?? "npm";
  const spell = (verb: Command, ...words: string[]) => {
    const resolved = resolveCommand(agent, verb, words);
    return (resolved ? [resolved.command, ...resolved.args] : words).join(" ");
  };
  // Yarn 1 takes every option before the first `--` for its own, and drops those that it does not know.
  const program = agent === "yarn" ? spell("execute-local", "--", "typewarden") : spell("execute-local", "typewarden");
  const own = (...words: string[]) => `${program} ${words.join(" ")}`;
  const commands: NextCommand[] = [];

  if (!packages.some((pkg) => dependencyOn(pkg, "typewarden"))) {
    const atRoot = packages.length > 1 ? ({ pnpm: ["-w"], yarn: ["-W"] }[agent as string] ?? []) : [];
    commands.push({ command: spell("add", "-D", ...atRoot, "typewarden"), purpose: "install it first" });
  }
  for (const { script, folder, tools } of proofs) {
    const command = own("check", "--", script ? spell("run", script.name) : "<your command>");
    const purpose = `prove that ${new Intl.ListFormat("en-GB").format(tools)} ${tools.length > 1 ? "compile" : "compiles"} guards${script && isTestName(script.name) ? " for your tests" : ""}`;
    commands.push({ command: folder ? `(cd ${folder} && ${command})` : command, purpose });
  }
  if (proofs.length === 0) commands.push({ command: own("run", "<file>"), purpose: "run a file with guards" });

  if (proofs.some(({ script, folder }) => script?.name === "test" && !folder)) {
    const command = own("check", "--update-baseline", "--", spell("run", "test"));
    commands.push({ command, purpose: "record the violations that your tests meet today" });
  } else {
    commands.push({ command: own("explain"), purpose: "list what is checked" });
  }
  return commands;
}
