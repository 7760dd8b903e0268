import type { ComponentChildren } from "preact";
import { href } from "../router.ts";
import { Empty, Failure, Loading, Page } from "../ui/states.tsx";

export function NotFound({ what }: { what: string }) {
  return (
    <Page title="Not found">
      <Empty title={`There is no ${what} at this address`}>
        <p class="lead">The address may be mistyped, or belong to another server or agency.</p>
        <a class="button" href={href("")}>
          Go to the start
        </a>
      </Empty>
    </Page>
  );
}

interface LoadedProps<Data> {
  what: string;
  query: { data?: Data | null; error?: Error; reload(): void };
  children(data: Data): ComponentChildren;
}

/** The loading, failed and not-found states of a page that shows one thing. */
export function Loaded<Data>({ what, query: { data, error, reload }, children }: LoadedProps<Data>) {
  if (data === null) return <NotFound what={what} />;
  if (data === undefined) {
    return error ? <Failure title={`The ${what} could not be loaded`} error={error} onRetry={reload} /> : <Loading />;
  }
  return (
    <div class="stack">
      {error && <Failure title="This page may be out of date" error={error} onRetry={reload} />}
      {children(data)}
    </div>
  );
}
