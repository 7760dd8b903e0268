import { render } from "preact";
import { UNREACHABLE } from "./api/client.ts";
import { App } from "./app.tsx";
import { createOidcSession, type SignInSettings } from "./auth/oidc-session.ts";
import { pastedTokenSession, type Session } from "./auth/session.ts";
import { Failure } from "./ui/states.tsx";

async function openSession(): Promise<Session> {
  const response = await fetch("config.json").catch(() => Promise.reject(new Error(UNREACHABLE)));
  if (response.status === 404) return pastedTokenSession;
  if (!response.ok) throw new Error(`The server answered with status ${response.status} for config.json.`);
  const { signIn }: { signIn?: SignInSettings | null } = await response.json();
  return signIn ? createOidcSession(signIn) : pastedTokenSession;
}

const root = document.getElementById("portal") as HTMLElement;

openSession().then(
  (session) => render(<App session={session} />, root),
  (error) =>
    render(
      <main>
        <Failure title="The portal could not start" error={error} onRetry={() => location.reload()} />
      </main>,
      root,
    ),
);
