import { createContext, useContext, type ReactNode } from "react";
import type { User } from "./types";

const Session = createContext<User | null>(null);

export function SessionProvider({ user, children }: { user: User; children: ReactNode }) {
  return <Session value={user}>{children}</Session>;
}

export function useUser(): User {
  const user = useContext(Session);
  if (!user) throw new Error("Nobody is signed in.");
  return user;
}
