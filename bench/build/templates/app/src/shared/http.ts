export interface RequestOptions {
  method?: "GET" | "POST" | "PUT" | "DELETE";
  query?: Record<string, string | undefined>;
  body?: unknown;
  signal?: AbortSignal;
}

export class HttpError extends Error {
  status: number;

  constructor(status: number, path: string) {
    super(`${path} answered ${status}`);
    this.status = status;
  }
}

export async function request<Result>(
  path: string,
  { method, query = {}, body, signal }: RequestOptions = {},
): Promise<Result> {
  const url = new URL(`/api/${path}.json`, location.href);
  for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
  const response = await fetch(url, { method, signal, body: body === undefined ? null : JSON.stringify(body) });
  if (!response.ok) throw new HttpError(response.status, path);
  return response.json();
}
