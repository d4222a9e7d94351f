// Components and hooks with a guard in each kind of place. React Compiler must make the same of them with guards as without.
import { forwardRef, memo, useCallback, useEffect, useMemo, useReducer, useRef, useState, type ReactNode } from "react";

interface User {
  id: number;
  name: string;
  tags?: string[];
}
declare function request<T>(path: string): Promise<T>;
declare function stored(key: string): any;
declare function describe(user: User): string;

export function Loads(props: { id: number }) {
  const [user, setUser] = useState<User | null>(null);
  const load = async (): Promise<User> => request(`/users/${props.id}`);
  useEffect(() => void load().then(setUser), [load]);
  return <p>{user?.name}</p>;
}

export function Destructures({ user, children = null }: { user: User; children?: ReactNode }): ReactNode {
  const style = { order: user.id };
  return <p style={style}>{children}</p>;
}

export const Arrow = ({ user, onPick }: { user: User; onPick(user: User): void }): ReactNode => (
  <button onClick={() => onPick(user)}>
    {user.tags?.map((tag: string) => (
      <i key={tag}>{tag}</i>
    ))}
  </button>
);

export function Casts(props: { text: string; key: string }) {
  const user = JSON.parse(props.text) as User;
  const { name }: User = stored(props.key);
  const label = describe(stored("other"));
  return <p title={label} data-user={stored("third") as User} data-all={[user, name]} />;
}

export function Tries(props: { text: string }): ReactNode {
  let user: User | undefined;
  try {
    user = JSON.parse(props.text);
    if (user) return <b>{describe(JSON.parse(props.text))}</b>;
  } catch {
    return null;
  }
  return <i>{[user]}</i>;
}

export const Field = forwardRef<HTMLInputElement, { value: string }>(function Field(props, ref) {
  return <input ref={ref} value={props.value} />;
});

export const Focuses = memo(function Focuses({ label }: { label: string }) {
  const input = useRef<HTMLInputElement>(null);
  const focus = useCallback((): void => input.current?.focus(), []);
  const handlers: { onClick(): void } = { onClick: focus };
  return <input ref={input} aria-label={label} {...handlers} />;
});

export function useUsers(query: string): { users: User[]; reload(): Promise<void> } {
  const [users, setUsers] = useState<User[]>([]);
  const reload = async (): Promise<void> => {
    const reply = await fetch(query);
    setUsers(await reply.json());
  };
  return { users, reload };
}

export function useSorted(users: User[]): User[] {
  return useMemo((): User[] => users.toSorted((a: User, b: User): number => a.id - b.id), [users]);
}

export function useLatest(value: number): { current: number } {
  const latest = useRef<number>(value);
  useEffect(() => {
    latest.current = stored("latest");
  });
  return latest;
}

export function useCounter(step: number): [number, () => void] {
  const [count, advance] = useReducer((total: number): number => total + step, 0);
  return [count, advance];
}

export function Loops(props: { rows: any[] }) {
  const names: string[] = [];
  for (const row of props.rows) names.push(row.name);
  let total: number = 0;
  for (const row of props.rows as User[]) total += stored(row.name);
  return <p data-total={total}>{names}</p>;
}

export function Chains(props: { data?: { user: any } }) {
  const first = (props.data?.user as User | undefined)?.tags?.[0];
  const user: User = props.data ? props.data.user : stored("fallback");
  return <p data-pair={[first, user]} />;
}
