const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Ends the command with the signal that asked for it, so that a shell's loop stops too. */
export class Interrupted extends Error {
  readonly signal: NodeJS.Signals;

  constructor(signal: NodeJS.Signals, message: string) {
    super(message);
    this.signal = signal;
  }
}

/** Catches Ctrl-C and its kin until `release`. Repeats are swallowed, since npx passes on a copy of each. */
export function catchStopSignals() {
  let onSignal: (signal: NodeJS.Signals) => void = () => {};
  const received = new Promise<NodeJS.Signals>((resolve) => {
    onSignal = resolve;
  });
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return {
    received,
    release() {
      for (const signal of SIGNALS) process.off(signal, onSignal);
    },
  };
}
