import { createRandom } from "../../../corpus/harness/random.js";

const { below, list, pick, word, words } = createRandom(12);

const users = list(12, (id) => ({
  id,
  name: words(2),
  avatar: id % 3 ? { url: `/${word()}.png`, size: 32 } : null,
  role: pick(["member", "moderator"]),
}));

const remarks = (levels) =>
  list(levels && below(4), (id) => ({ id, author: pick(users), text: words(12), replies: remarks(levels - 1) }));

const block = () =>
  pick([
    { type: "text", text: words(40) },
    { type: "image", url: `/${word()}.jpg`, caption: words(4) },
    { type: "list", items: list(4, () => words(3)) },
  ]);

const feed = JSON.stringify({
  title: words(3),
  viewer: users[1],
  posts: list(25, (id) => ({
    id,
    title: words(5),
    author: pick(users),
    tags: list(3, (i) => word() + i),
    blocks: list(5, block),
    remarks: remarks(3),
  })),
});

export function scenarios({ render }) {
  // Each request has new objects, as it would from a database.
  return { feed: () => render(JSON.parse(feed)) };
}
