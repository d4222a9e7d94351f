import { useState } from "react";
import { loadUser } from "./api";
import type { User } from "./types";

function Card({ user }: { user: User }) {
  return (
    <output>
      {user.name} lives in {user.address.city ?? "an unknown city"}
    </output>
  );
}

export function App() {
  const [user, setUser] = useState<User>();
  return (
    <main>
      <p>Grace's record has no city. Load it, then make `city` optional in src/types.ts and load it again.</p>
      <button onClick={() => loadUser("ada").then(setUser)}>Load Ada</button>
      <button onClick={() => loadUser("grace").then(setUser)}>Load Grace</button>
      <p>{user && <Card user={user} />}</p>
    </main>
  );
}
