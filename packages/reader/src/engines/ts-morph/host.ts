import { child, ignoresCase, isDeclaration } from "../../disk/paths.js";
import type { View } from "../../disk/view.js";
import { parseWithYields } from "./annotations.js";
import { isLib, LIB_FOLDER, loadCompiler, type TS } from "./compiler.js";

/** Syntax trees are shared by all programs that parse and bind them alike. */
const parsed = new Map<string, { hash: string; source: TS.SourceFile }>();

export function forgetParsedFiles(): void {
  for (const [key, { source }] of parsed) if (!isLib(source.fileName)) parsed.delete(key);
}

export function createHost(view: View, folder: string, options: TS.CompilerOptions): TS.CompilerHost {
  const { ts, libs } = loadCompiler();
  const settings = ts.createDocumentRegistry().getKeyForCompilationSettings({ ...options, pathsBasePath: undefined });

  function getSourceFile(file: string, language: TS.ScriptTarget | TS.CreateSourceFileOptions) {
    const lib = libs.get(file);
    const content = lib === undefined ? view.contentOf(file) : { text: lib, hash: "" };
    if (!content) return undefined;
    const format = typeof language === "object" ? language.impliedNodeFormat : undefined;
    const key = `${file} ${format} ${isDeclaration(file) ? "" : settings}`;
    const known = parsed.get(key);
    if (known?.hash === content.hash) return known.source;
    const source = parseWithYields(content.text, (text) => ts.createSourceFile(file, text, language));
    parsed.set(key, { hash: content.hash, source });
    return source;
  }

  const files = {
    fileExists: (path: string) => libs.has(path) || view.kindOf(path) === "file",
    directoryExists: (path: string) => view.kindOf(path) === "folder",
    readFile: (path: string) => view.contentOf(path)?.text,
    getDirectories: (path: string) => view.listingOf(path).folders,
    getCurrentDirectory: () => folder,
    readDirectory(
      root: string,
      extensions: readonly string[],
      excludes?: readonly string[],
      includes?: readonly string[],
    ) {
      const entriesOf = (path: string) => {
        const listing = view.listingOf(path);
        return { files: listing.files, directories: listing.folders };
      };
      return ts.matchFiles(
        root,
        extensions,
        excludes,
        includes,
        !ignoresCase,
        folder,
        undefined,
        entriesOf,
        view.realPathOf,
      );
    },
  };

  const host: TS.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...files,
    getSourceFile,
    getDefaultLibLocation: () => LIB_FOLDER,
    getDefaultLibFileName: () => child(LIB_FOLDER, ts.getDefaultLibFileName(options)),
    getCanonicalFileName: (path) => (ignoresCase ? path.toLowerCase() : path),
    useCaseSensitiveFileNames: () => !ignoresCase,
    useSourceOfProjectReferenceRedirect: () => true,
    getNewLine: () => "\n",
    writeFile() {},
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
  };
  // For the unbuilt outputs of a referenced project, the compiler would put in a `realpath` of its own, which takes the
  // path for a regular expression and so fails on brackets.
  return Object.defineProperty(host, "realpath", { get: () => view.realPathOf, set() {} });
}
