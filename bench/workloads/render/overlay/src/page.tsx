import { createContext, useContext, useState, type ReactNode } from "react";
import { renderToString } from "react-dom/server";
import { countOf, mayEdit, type Block, type Feed, type Post, type Remark, type User } from "./model.js";

const Viewer = createContext<User | null>(null);

function Card({ heading, children }: { heading: string; children: ReactNode }) {
  return (
    <section className="card">
      <h2>{heading}</h2>
      {children}
    </section>
  );
}

function Byline({ user }: { user: User }): ReactNode {
  const viewer = useContext(Viewer);
  return (
    <p>
      {user.avatar && <img src={user.avatar.url} width={user.avatar.size} alt="" loading="lazy" />}
      <b>{user.name}</b>
      {mayEdit(viewer, user) && <button>Edit</button>}
    </p>
  );
}

function Content({ block }: { block: Block }): ReactNode {
  switch (block.type) {
    case "text":
      return <p>{block.text}</p>;
    case "image":
      return (
        <figure>
          <img src={block.url} alt="" loading="lazy" />
          <figcaption>{block.caption}</figcaption>
        </figure>
      );
    case "list":
      return (
        <ul>
          {block.items.map((item: string, i: number) => (
            <li key={i}>{item}</li>
          ))}
        </ul>
      );
  }
}

const Thread = ({ remark }: { remark: Remark }) => {
  const [isOpen] = useState<boolean>(true);
  return (
    <li>
      <Byline user={remark.author} />
      {remark.text}
      {isOpen && (
        <ol>
          {remark.replies.map((reply) => (
            <Thread key={reply.id} remark={reply} />
          ))}
        </ol>
      )}
    </li>
  );
};

function Article({ post }: { post: Post }) {
  return (
    <Card heading={post.title}>
      <Byline user={post.author} />
      {post.tags.map((tag) => (
        <a key={tag} href={`/tags/${tag}`}>
          {tag}
        </a>
      ))}
      {post.blocks.map((block, i) => (
        <Content key={i} block={block} />
      ))}
      <h3>{countOf(post.remarks)} remarks</h3>
      <ol>
        {post.remarks.map((remark) => (
          <Thread key={remark.id} remark={remark} />
        ))}
      </ol>
    </Card>
  );
}

export function render(feed: Feed): string {
  return renderToString(
    <Viewer value={feed.viewer}>
      <main>
        <h1>{feed.title}</h1>
        {feed.posts.map((post) => (
          <Article key={post.id} post={post} />
        ))}
      </main>
    </Viewer>,
  );
}
