import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import type { Api } from "./client.ts";

export const ApiContext = createContext<Api>(undefined as never);

const useApi = () => useContext(ApiContext);

interface QueryOptions<Data> {
  /** Polls for as long as this holds. */
  repeatWhile?(data: Data): boolean;
  /** Waits for typing to pause. */
  delayMs?: number;
}

interface QueryState<Data> {
  data?: Data;
  error?: Error;
  /** The key that `data` or `error` answers. */
  key?: string;
}

const FIRST_POLL_MS = 300;
const SLOWEST_POLL_MS = 3000;

/** Loads again whenever `key` changes. Until the answer comes, `data` is the last one and `isCurrent` is false. */
export function useQuery<Data>(
  key: string,
  load: (api: Api, signal: AbortSignal) => Promise<Data>,
  { repeatWhile, delayMs = 0 }: QueryOptions<NoInfer<Data>> = {},
) {
  const api = useApi();
  const [state, setState] = useState<QueryState<Data>>({});
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    const stopper = new AbortController();
    let waitMs = FIRST_POLL_MS;
    let again = false;
    async function step() {
      try {
        const data = await load(api, stopper.signal);
        if (stopper.signal.aborted) return;
        setState({ data, key });
        again = repeatWhile?.(data) ?? false;
      } catch (error) {
        if (stopper.signal.aborted) return;
        // A poll goes on after a failure, so that a lost connection mends itself.
        setState(({ data }) => ({ data, error: error as Error, key }));
      }
      if (again) timer = setTimeout(step, waitMs);
      waitMs = Math.min(SLOWEST_POLL_MS, waitMs * 1.15);
    }
    let timer = setTimeout(step, delayMs);
    return () => {
      stopper.abort();
      clearTimeout(timer);
    };
  }, [key, attempt]);
  return {
    data: state.data,
    error: state.error,
    isCurrent: state.key === key,
    reload: () => setAttempt((last) => last + 1),
  };
}

/** What a button does, with whether it is under way and why it failed. */
export function useAction<Inputs extends unknown[]>(act: (api: Api, ...inputs: Inputs) => Promise<unknown>) {
  const api = useApi();
  const [state, setState] = useState<{ busy: boolean; error?: Error }>({ busy: false });
  async function run(...inputs: Inputs) {
    setState({ busy: true });
    try {
      await act(api, ...inputs);
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: error as Error });
    }
  }
  return { ...state, run };
}
