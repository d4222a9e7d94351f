import { useQuery } from "@tanstack/react-query";
import axios from "axios";
import { useEffect, useState } from "react";
import { api, loadBooks } from "./api";
import type { Book, Notice, Shelf, Stats } from "./types";

export function App() {
  const { data: books = [] } = useQuery({ queryKey: ["books"], queryFn: loadBooks });
  const [shelf, setShelf] = useState<Shelf>();
  const [total, setTotal] = useState(0);
  const [chosen, setChosen] = useState<Book>();
  const [notice, setNotice] = useState("");

  useEffect(() => {
    void loadShelf();
    void api<Stats>("stats").then((stats) => setTotal(stats.books));
    const otherTabs = new BroadcastChannel("notices");
    otherTabs.onmessage = (event: MessageEvent<Notice>) => setNotice(event.data.text);
    return () => otherTabs.close();
  }, []);

  async function loadShelf() {
    const response = await fetch("/api/shelf");
    setShelf(await response.json());
  }

  async function choose(id: number) {
    const reply = await axios.get<Book>(`/api/books/${id}`);
    setChosen(reply.data);
  }

  return (
    <main>
      <h1>{shelf && `${shelf.name}: ${total} books`}</h1>
      {books.map(({ id, title }) => (
        <button key={id} onClick={() => choose(id)}>
          {title}
        </button>
      ))}
      <p>{chosen && `${chosen.title} is by ${chosen.author}`}</p>
      <output>{notice}</output>
    </main>
  );
}
