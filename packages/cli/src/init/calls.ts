// Reads a script's command line as the programs that it calls. `init` inserts text at the offsets of its words, which
// shell-quote does not give.
export interface Call {
  /** The program that does the work, past variables and launchers such as `cross-env`. */
  program: Word;
  /** Its name, without a folder or an ending. */
  name: string;
  args: Word[];
  /** Every word of the call, the launcher's too. */
  words: Word[];
}

export interface Word {
  /** Without its quotes. */
  text: string;
  start: number;
  end: number;
}

const TOKEN = /(?:>&|[^\s"';&|()\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')+|[;&|()]+/g;

/** The programs that `init` looks for behind a launcher. */
const PROGRAM =
  /^(node(mon)?|tsx|ts-node(-dev|-esm)?|tsnd|_?mocha|bun|jest|vite(st)?|react-router|remix|next|nux[ti]|astro|nest|tsc|webpack(-cli|-dev-server)?|rspack|rollup|rolldown|babel(-node)?|expo|react-native|metro|npm|pnpm|yarn|typewarden)$/;
const LAUNCHER = /^(cross-env|env|env-cmd|dotenvx?|npx|bunx|c8|nyc|time|exec|xvfb-run)$/;

export function callsIn(command: string, offset = 0): Call[] {
  const groups: Word[][] = [[]];
  for (const { 0: token, index } of command.matchAll(TOKEN)) {
    const start = offset + index;
    if (/^[;&|()]/.test(token)) groups.push([]);
    else groups.at(-1)?.push({ text: token.replace(/["']/g, ""), start, end: start + token.length });
  }
  return groups.flatMap((words) => {
    // Variables may be set before the program's name.
    const start = words.findIndex(({ text }) => !/^\w+=/.test(text));
    const call = callOf(words, words.slice(Math.max(0, start)));
    if (!call) return [];
    // `sh -c "…"`, `concurrently "…"` and `nodemon --exec "…"` take commands in quotes.
    const takesCommands =
      call.name === "nodemon" || !(PROGRAM.test(call.name) || /^(echo|printf|git)$/.test(call.name));
    const quoted = (takesCommands ? call.args : []).flatMap(({ start, end }) => {
      const [, opening = "", inner = ""] =
        /^((?:--[\w-]+=)?["'])(.*)["']$/.exec(command.slice(start - offset, end - offset)) ?? [];
      return callsIn(inner, start + opening.length);
    });
    return [call, ...quoted];
  });
}

function callOf(words: Word[], [program, ...args]: Word[]): Call | undefined {
  if (!program) return undefined;
  const name = nameOf(program);
  const launched = launchedBy(name, args);
  return launched < 0 ? { program, name, args, words } : callOf(words, args.slice(launched));
}

/** The position, among a launcher's arguments, of the program that it starts. */
function launchedBy(name: string, args: Word[]): number {
  const isBare = ({ text, start, end }: Word) => text.length === end - start;
  const first = (test: (word: Word, before: string) => boolean) =>
    args.findIndex(
      (word, index) => isBare(word) && PROGRAM.test(nameOf(word)) && test(word, args[index - 1]?.text ?? ""),
    );
  if (LAUNCHER.test(name)) return first(() => true);
  if (name === "node") return first(({ text }) => text.includes("node_modules"));
  if (name === "nodemon") return first((_, before) => before === "--exec" || before === "-x");
  // A script such as `with-env` is a launcher too.
  if (/^(npm|pnpm|yarn)$/.test(name))
    return first((_, before) => /^exec$|env/.test(before) || (before === "" && name !== "npm"));
  return PROGRAM.test(name) ? -1 : first((_, before) => before === "--");
}

/** `node_modules/jest/bin/jest.js` is `jest`. */
function nameOf({ text }: Word): string {
  return text.includes("node_modules") ? text.replace(/^.*[\\/]|\.[cm]?js$/g, "") : text;
}

export function hasFlag({ args }: Call, flag: RegExp): boolean {
  return args.some(({ text }) => flag.test(text));
}

/** What a call gives to any of some flags, as in `--config a` or `--config=a`. */
export function valuesOfFlag({ args }: Call, ...flags: string[]): Word[] {
  return args.flatMap((word, index) => {
    const [flag = "", ...value] = word.text.split("=");
    if (!flags.includes(flag)) return [];
    return value.length > 0 ? { ...word, text: value.join("=") } : args.slice(index + 1, index + 2);
  });
}
