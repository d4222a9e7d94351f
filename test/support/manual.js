import { readFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { root } from "./fixtures.js";

/** A fenced block, and the mark `<!-- name: value -->` that may stand before it. */
const BLOCK = /^(?:<!-- (?<mark>\w+): (?<value>.*) -->\n\n)?```(?<language>\w*)\n(?<code>[^]*?)^```$/gm;

function readPage(file) {
  const text = readFileSync(join(root, file), "utf8");
  const headingsOf = (part) => [...part.replace(BLOCK, "").matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading);
  const blocks = [...text.matchAll(BLOCK)].map(({ groups: { mark, value, language, code }, index }) => ({
    place: `${file}:${text.slice(0, index).split("\n").length}`,
    marks: mark ? { [mark]: value } : {},
    language,
    code,
  }));
  const prose = text.replace(BLOCK, "").replace(/`[^`]*`/g, "code");
  const links = [...prose.matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target);
  return { file, text, blocks, links, anchors: headingsOf(text).map(anchorOf) };
}

/** As GitHub makes it. */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

/** Every page, with the guide's in their order and before the reference. */
export const pages = globSync(["*.md", "docs/**/*.md", "examples/README.md"], { cwd: root }).toSorted().map(readPage);
