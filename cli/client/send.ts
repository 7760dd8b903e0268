import { setTimeout as sleep } from "node:timers/promises";

const PASSING_STATUSES = [429, 500, 502, 503, 504];
const TRIES = 6;
const FIRST_WAIT_MS = 250;

export interface Reply {
  status: number;
  text: string;
}

function reasonOf(error: unknown): string {
  const { cause, message } = error as Error & { cause?: NodeJS.ErrnoException };
  if (cause?.code === "ECONNREFUSED") return "nothing is listening there";
  if (cause?.code === "ENOTFOUND") return "there is no host of that name";
  return cause?.message || cause?.code || message;
}

export interface Sending {
  /** Makes the request anew for each try. */
  request(): RequestInit;
  /** A server that has never answered is more likely a wrong address than a passing fault. */
  hasAnswered: boolean;
}

/** POSTs, and tries again after a throttle, a gateway's error or a dropped connection. Redirects are not followed. */
export async function send(url: URL, { request, hasAnswered }: Sending): Promise<Reply> {
  for (let tries = 1; ; tries++) {
    try {
      // Without `window: null` and this redirect mode, fetch keeps a copy of the whole body in memory.
      const response = await fetch(url, { ...request(), method: "POST", redirect: "error", window: null });
      const reply = { status: response.status, text: await response.text() };
      if (tries === TRIES || !PASSING_STATUSES.includes(reply.status)) return reply;
    } catch (error) {
      if (tries === TRIES || !hasAnswered)
        throw new Error(`cannot reach ${url.origin}${url.pathname}: ${reasonOf(error)}`);
    }
    await sleep(FIRST_WAIT_MS * 2 ** (tries - 1) * (0.5 + Math.random()));
  }
}
