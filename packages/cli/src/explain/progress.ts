import { hideProgress } from "@typewarden/reader";
import { printable } from "../text.js";

/** A line that rewrites itself, on a terminal only. */
export function startProgress(total: number) {
  const { stderr } = process;
  const shown = total > 1 && stderr.isTTY && process.env.TERM !== "dumb";
  if (shown) hideProgress();
  const write = (text: string) => {
    // A line that wrapped could not be erased.
    if (shown) stderr.write(`\r${text.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  };
  return {
    show: (done: number, file: string) => write(`Reading ${done + 1}/${total} ${printable(file)}`),
    clear: () => write(""),
  };
}
