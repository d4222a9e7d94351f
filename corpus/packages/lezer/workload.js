import { TreeFragment } from "@lezer/common";
import { parser as htmlParser } from "@lezer/html";
import { createRandom } from "../../harness/random.js";

function writeDocument(seed, length) {
  const { list, below, pick, word, words } = createRandom(seed);
  const spans = [
    () => words(6),
    () => words(3),
    () => `*${word()}*`,
    () => `**${word()} _${word()}_**`,
    () => `\`${word()}()\``,
    () => `[${words(2)}](/${word()} "${word()}")`,
    () => `![${word()}][logo]`,
    () => `~~${word()}~~`,
    () => `<b>${word()}</b> &amp; \\*`,
    () => `www.${word()}.example`,
    () => `H~2~O x^2^ :${word()}:`,
  ];
  const line = () => list(2 + below(4), () => pick(spans)()).join(" ");
  const lines = (prefix) => list(2 + below(3), (index) => prefix(index) + line()).join("\n");
  const blocks = [
    () => `${"#".repeat(1 + below(4))} ${line()}`,
    () => `${words(3)}\n===`,
    () => lines(() => ""),
    () => lines(() => ""),
    () => lines(() => pick(["> ", "> > ", "> - "])),
    () => lines((index) => `${index + 1}. `),
    () => lines((index) => (index % 2 ? "  - " : pick(["- ", "- [ ] ", "- [x] "]))),
    () => `\`\`\`html\n<p class="${word()}">${words(4)}</p>\n\`\`\``,
    () => `    ${words(4)}\n    ${words(2)}`,
    () => `| a | b |\n| :- | -: |\n${lines(() => `| ${word()} | `)}`,
    () => `<div>\n${words(5)}\n</div>`,
    () => `[logo]: /${word()}.png`,
    () => "---",
  ];
  return list(length, () => pick(blocks)()).join("\n\n");
}

function outline(tree) {
  const nodes = [];
  tree.iterate({ enter: ({ name, from, to }) => void nodes.push(name, from, to) });
  return nodes;
}

export function scenarios({ parser, parseCode, GFM, Subscript, Superscript, Emoji }) {
  const extensions = [GFM, Subscript, Superscript, Emoji];
  const extended = parser.configure(extensions);
  const mixed = parser.configure([extensions, parseCode({ htmlParser, codeParser: () => htmlParser })]);
  const [long, short] = [writeDocument(41, 250), writeDocument(43, 50)];

  return {
    commonmark: () => outline(parser.parse(long)),
    extensions: () => outline(extended.parse(long)),
    "nested HTML": () => outline(mixed.parse(short)),
    typing: () => {
      const { below, pick } = createRandom(47);
      let [text, tree] = [long, extended.parse(long)];
      for (let edit = 0; edit < 20; edit++) {
        const [at, typed] = [below(text.length), pick(["a", "*", "\n", "\n\n# ", "> ", "|"])];
        text = text.slice(0, at) + typed + text.slice(at);
        const change = { fromA: at, toA: at, fromB: at, toB: at + typed.length };
        tree = extended.parse(text, TreeFragment.applyChanges(TreeFragment.addTree(tree), [change]));
      }
      return outline(tree);
    },
  };
}
