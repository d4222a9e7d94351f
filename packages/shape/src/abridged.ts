/**
 * A module's table names the same members and types over and over, so a long one is abridged. Its JSON is cut into
 * tokens, each a string or all that stands between two. `~back` or `~back.count`, in base 36, repeats earlier tokens.
 */
const TOKEN = /~(\w+)(?:\.(\w+))?|"(?:\\.|[^"\\])*"|[^"~]+/g;

/** How many of a token's latest places are tried as the start of a repeat. */
const TRIES = 12;

export function abridge(json: string): string {
  const tokens = json.match(TOKEN)!;
  const latest = new Map<string, number>();
  const earlier = tokens.map((token, at) => {
    const before = latest.get(token) ?? -1;
    latest.set(token, at);
    return before;
  });
  let text = "";
  for (let at = 0; at < tokens.length;) {
    let best = { text: tokens[at]!, count: 1, saving: 0 };
    for (let from = earlier[at]!, tries = TRIES; from >= 0 && tries > 0; from = earlier[from]!, tries--) {
      let [count, length] = [0, 0];
      while (tokens[from + count] === tokens[at + count]) length += tokens[at + count++]!.length;
      if (length <= best.saving + 2) continue;
      const repeat = `~${(at - from).toString(36)}${count > 1 ? `.${count.toString(36)}` : ""}`;
      if (length - repeat.length > best.saving) best = { text: repeat, count, saving: length - repeat.length };
    }
    text += best.text;
    at += best.count;
  }
  return text;
}

export function unabridged(text: string): string {
  const tokens: string[] = [];
  for (const [token, back, count = "1"] of text.matchAll(TOKEN)) {
    if (back === undefined) tokens.push(token);
    else for (let left = parseInt(count, 36); left > 0; left--) tokens.push(tokens.at(-parseInt(back, 36))!);
  }
  return tokens.join("");
}
