import { useEffect, useState } from "preact/hooks";

/** Saves text as a file named after the user's own words, of which only letters and digits are kept. */
export function download(name: string, extension: string, parts: string[]): void {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["betaspan"];
  const url = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), {
    href: url,
    download: `${words.join("-").slice(0, 80)}.${extension}`,
  }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

export function CopyButton({ label, text }: { label: string; text(): string | Promise<string> }) {
  const [outcome, setOutcome] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(undefined), 2500);
    return () => clearTimeout(timer);
  }, [outcome]);
  async function copy() {
    try {
      await navigator.clipboard.writeText(await text());
      setOutcome("Copied");
    } catch {
      setOutcome("The browser refused to copy");
    }
  }
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {outcome ?? label}
    </button>
  );
}
