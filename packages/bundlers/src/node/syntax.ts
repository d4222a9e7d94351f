import { babelVersions, load, parseFile, remembered, type Settings } from "@typewarden/babel";
import { TYPESCRIPT_FILE } from "../files.js";

/** What a file's text says about how it can be run. */
export interface Syntax {
  /** It has `import`, `export` or `import.meta`. */
  esm: boolean;
  topLevelAwait: boolean;
  /** It uses `require`, `module`, `exports`, `__dirname` or `__filename` without declaring them, or `export =`. */
  commonjs: boolean;
  /** It has JSX or decorators. */
  beyondNode: boolean;
}

const COMMONJS_NAMES = ["require", "module", "exports", "__dirname", "__filename"];
const COMMONJS_HINT = new RegExp(`\\b(?:${COMMONJS_NAMES.join("|")})\\b`);

/** Every JSX element and decorator has one of these. */
const BEYOND_NODE_HINT = /<\/|\/>|(?<!\*\s*)@[\p{ID_Start}_$(]|\baccessor\b/u;

/** Whether Node could not run the text in this format. */
export function needsCompiler(code: string, file: string, format: "esm" | "cjs", settings: Settings): boolean {
  if (TYPESCRIPT_FILE.test(file)) return true;
  if (format === "esm" && !BEYOND_NODE_HINT.test(code)) return false;
  const { esm, beyondNode } = syntaxOf(code, file, settings);
  return beyondNode || (esm && format === "cjs");
}

export function syntaxOf(code: string, file: string, { cache }: Settings): Syntax {
  return remembered(cache, ["syntax", babelVersions(), code, file], () => examine(code, file));
}

function examine(code: string, file: string): Syntax {
  const babel = load.core();
  const ast = parseFile(code, file);
  const { program } = ast;
  const kinds = new Set<string>();
  babel.types.traverseFast(program, (node) => void kinds.add(node.type));

  let commonjs = kinds.has("TSExportAssignment") || kinds.has("TSExternalModuleReference");
  if (!commonjs && program.sourceType === "module" && COMMONJS_HINT.test(code)) {
    babel.traverse(ast, {
      Program(path) {
        commonjs = COMMONJS_NAMES.some((name) => path.scope.hasGlobal(name));
        path.stop();
      },
    });
  }
  return {
    esm: program.sourceType === "module",
    topLevelAwait: program.extra?.topLevelAwait === true,
    commonjs,
    beyondNode: ["JSXElement", "JSXFragment", "Decorator", "ClassAccessorProperty"].some((kind) => kinds.has(kind)),
  };
}
