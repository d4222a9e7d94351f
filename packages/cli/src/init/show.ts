import { localPath } from "../files.js";
import { printable, type Paint } from "../text.js";
import type { NextCommand } from "./next-commands.js";
import type { Plan } from "./plan.js";
import type { PlacedScript } from "./proof.js";

const noTool = `Found no bundler or test runner that Typewarden plugs into. It serves Vite, Vitest, Next.js, webpack, Rspack,
Rollup, Rolldown, esbuild, Metro, Jest, Mocha, Nest, tsc, Bun, Node and Babel.`;

export function toolLines(tools: string[]): string[] {
  return [tools.length > 0 ? `Found ${new Intl.ListFormat("en-GB").format(tools)}.` : noTool];
}

export function refusalLines({ step, reason }: Plan["refused"][number], paint: Paint): string[] {
  if (step.lines.length === 0) return [paint.yellow(printable(`${step.tool} gets no guards, because ${reason}.`))];
  const heading = `${localPath(step.file)} was left as it is, because ${reason}. Add this for ${step.tool}:`;
  return [paint.yellow(printable(heading)), ...step.lines.map((line) => `  ${printable(line)}`)];
}

export function unguardedLines(scripts: PlacedScript[], paint: Paint): string[] {
  const lines = scripts.map(
    ({ script, folder }) => `  ${printable(`${script.name}${folder && ` in ${folder}`}: ${script.command}`)}`,
  );
  return [paint.yellow("These scripts get no guards, as they call no tool that could be set up for them:"), ...lines];
}

export function commandLines(heading: string, commands: NextCommand[], paint: Paint): string[] {
  const width = Math.max(...commands.map(({ command }) => command.length));
  const lines = commands.map(
    ({ command, purpose }) =>
      `  ${paint.cyan(printable(command).padEnd(width))}  ${paint.dim(`# ${printable(purpose)}`)}`,
  );
  return [heading, ...lines];
}
