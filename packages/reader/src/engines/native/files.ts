import { absolute, isDeclaration, isJavaScript, parentOf } from "../../disk/paths.js";
import type { View } from "../../disk/view.js";
import { isOwnFile, type Project } from "../../project/project.js";
import { sealedBodiesOf } from "../sealed-bodies.js";
import type { Import, ProgramFile } from "../engine.js";
import { authorOfFile } from "../author.js";
import type { Api, Ast, Server } from "./server.js";

interface Context {
  project: Project;
  view: View;
  /** What is known already. A file's entry holds until its text changes. */
  described: Map<string, ProgramFile>;
}

const BARE_IMPORT = /\b(?:from|import|require)[\s(]*["']([^"'.\n][^"'\n]*)["']/g;

export function describeFiles(server: Server, program: Api.Program, context: Context): ProgramFile[] {
  const { api, sync } = server;
  const { project, view, described } = context;
  const roots = new Set(project.roots);
  const names = program.getSourceFileNames();
  const fresh = names.filter((file) => !described.has(file));
  const own = new Set(fresh.filter((file) => !server.isLib(file) && (isOwnFile(project, file) || roots.has(file))));

  function* importOf(specifier: Ast.Node) {
    const literal = specifier as Ast.StringLiteral;
    const resolved = yield* program.getResolvedModuleFromModuleSpecifier.gen(literal);
    return [literal.text, resolved?.resolvedFileName] as Import;
  }

  function* typeReferenceOf(reference: Ast.FileReference, file: string) {
    const resolved = yield* program.getResolvedTypeReferenceDirectiveFromTypeReferenceDirective.gen(reference, file);
    return [reference.fileName, resolved?.resolvedFileName] as Import;
  }

  function* describeOwn(file: string, source: Ast.SourceFile) {
    const augmented = source.moduleAugmentations.filter((name) => name.kind === server.ast.SyntaxKind.StringLiteral);
    const imports = yield* sync.all(
      ...[...source.imports, ...augmented].map(importOf),
      ...source.typeReferenceDirectives.map((reference) => typeReferenceOf(reference, file)),
    );
    const paths = source.referencedFiles.map(({ fileName }): Import => [fileName, absolute(parentOf(file), fileName)]);
    const isModule = source.externalModuleIndicator ?? source.commonJsModuleIndicator ?? file.endsWith(".json");
    const global = !isModule || source.moduleAugmentations.length > 0;
    const sealedBodies = isDeclaration(file)
      ? undefined
      : sealedBodiesOf(source, source.text, isJavaScript(file), server.ast.SyntaxKind);
    described.set(file, {
      file,
      author: authorOfFile(file, server.isLib),
      imports: [...paths, ...imports],
      global,
      sealedBodies,
    });
  }

  /** Fetching the trees of installed packages would cost more than all else, and their text names what to ask about. */
  function* describeInstalled(file: string) {
    const author = authorOfFile(file, server.isLib);
    const text = author === "package" ? (view.contentOf(file)?.text ?? "") : "";
    const specifiers = new Set([...text.matchAll(BARE_IMPORT)].map(([, specifier = ""]) => specifier));
    const modes = [sync.ModuleKind.None, sync.ModuleKind.CommonJS, sync.ModuleKind.ESNext];
    const asked = [...specifiers]
      .filter((it) => !it.startsWith("node:"))
      .flatMap((it) => modes.map((mode) => ({ it, mode })));
    const answers = yield* sync.all(...asked.map(({ it, mode }) => program.getResolvedModule.gen(file, it, mode)));
    const imports = asked.map(({ it }, index): Import => [it, answers[index]?.resolvedFileName]);
    described.set(file, { file, author, imports, global: true });
  }

  const requests = fresh.map((file) => {
    const source = own.has(file) ? program.getSourceFile(file) : undefined;
    return source ? describeOwn(file, source) : describeInstalled(file);
  });
  api.batch(...requests);
  return names.flatMap((file) => described.get(file) ?? []);
}
