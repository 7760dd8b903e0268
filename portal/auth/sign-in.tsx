import { useState } from "preact/hooks";
import { useAction } from "../api/hooks.ts";
import { Failure } from "../ui/states.tsx";
import { Notice } from "../ui/tone.tsx";
import { keepPastedToken, type Session } from "./session.ts";

function ProviderSignIn({ signIn }: { signIn(): Promise<void> }) {
  const action = useAction(signIn);
  return (
    <>
      <p class="lead">Sign in with your agency's account to see its traffic records and results.</p>
      {action.error && <Failure title="The sign-in service could not be reached" error={action.error} />}
      <button type="button" class="primary" onClick={() => action.run()}>
        Sign in
      </button>
    </>
  );
}

function TokenPrompt({ onDone }: { onDone(): void }) {
  const [text, setText] = useState("");
  const token = text.trim().replace(/^Bearer\s+/i, "");
  const isToken = /^[\w.~+/=-]+$/.test(token);
  function submit(event: Event) {
    event.preventDefault();
    keepPastedToken(token);
    onDone();
  }
  return (
    <form class="stack" onSubmit={submit}>
      <p class="lead">This server checks tokens. Paste one from your agency's identity provider.</p>
      <div class="field">
        <label for="token">Access token</label>
        <input
          id="token"
          type="password"
          autocomplete="off"
          aria-describedby="token-hint"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <small id="token-hint">
          {token && !isToken ? "A token has no spaces or quotation marks." : "It is kept until you close this tab."}
        </small>
      </div>
      <button type="submit" class="primary" disabled={!isToken}>
        Sign in
      </button>
    </form>
  );
}

/** `reason` is why an earlier token was refused, or empty. */
export function SignIn({ session, reason, onDone }: { session: Session; reason: string; onDone(): void }) {
  const trouble = session.failure ?? reason;
  return (
    <div class="card narrow">
      <h1>Sign in to betaspan</h1>
      {trouble && (
        <Notice tone="bad" title="You are not signed in">
          <p>{trouble}</p>
        </Notice>
      )}
      {session.signIn ? <ProviderSignIn signIn={session.signIn} /> : <TokenPrompt onDone={onDone} />}
    </div>
  );
}
