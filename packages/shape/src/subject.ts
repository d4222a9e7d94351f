/** What the syntax says about the name of a function, class or object. The compiler's tree and Babel's each give this. */
export type Naming<Node> =
  /** Its own name, or that of its variable or property. `holder` is the class or object that it is a member of. */
  | { by: "name"; name: string; holder?: Node | undefined }
  | { by: "constructor"; of: Node }
  | { by: "assignment"; target: string }
  | { by: "default export" }
  | { by: "nothing"; within?: Node | undefined };

const ANONYMOUS = "<anonymous>";

/** The name in messages, such as `Account.withdraw`. It holds no line number, so that a baseline survives moved code. */
export function subjectOf<Node>(node: Node, namingOf: (node: Node) => Naming<Node>): string {
  const naming = namingOf(node);
  switch (naming.by) {
    case "name": {
      const { name, holder } = naming;
      if (!holder || namingOf(holder).by === "nothing") return name;
      return `${subjectOf(holder, namingOf)}${name.startsWith("[") ? "" : "."}${name}`;
    }
    case "constructor":
      return `new ${subjectOf(naming.of, namingOf)}`;
    case "assignment":
      return naming.target.replace(/^(module\.)?exports\.|\.prototype(?=\.)/, "");
    case "default export":
      return "default";
    case "nothing": {
      const around = naming.within ? subjectOf(naming.within, namingOf) : ANONYMOUS;
      return around.endsWith(ANONYMOUS) ? around : `${around}.${ANONYMOUS}`;
    }
  }
}
