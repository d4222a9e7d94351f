// No compiler has looked at JavaScript without a config, so its JSDoc often uses names that it never declares. Many of
// them, such as `Comment`, `Location` and `Node`, are also the DOM's.
import { kindOf, textOf } from "../disk/disk.js";
import { child, isJavaScript } from "../disk/paths.js";
import { manifestOf } from "./extends.js";

const PAGES = ["index.html", "public/index.html", "src/index.html"];
const BROWSER_CODE =
  /(?<![\w$.])(window\.\w|customElements\.|document\.(body|create|getElement|querySelector|addEventListener))|\b((HTML|SVG)\w*Element|(Keyboard|Mouse|Pointer)Event)\b/;

/** The JavaScript files, if neither they nor their package show any sign of running in a browser. */
export function serverScriptsAmong(files: string[], folder: string): string[] | undefined {
  const scripts = files.filter(isJavaScript);
  const { browser, browserslist } = manifestOf(folder);
  const isForBrowser =
    (browser ?? browserslist) !== undefined ||
    PAGES.some((page) => kindOf(child(folder, page)) === "file") ||
    scripts.some((file) => file.endsWith(".jsx") || BROWSER_CODE.test(textOf(file) ?? ""));
  return isForBrowser ? undefined : scripts;
}
