import { babelVersions, load, parseFile, remembered, type Settings } from "@typewarden/babel";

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
