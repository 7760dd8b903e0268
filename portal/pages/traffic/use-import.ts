import { useEffect, useRef, useState } from "preact/hooks";
import { importWim } from "../../api/datasets.ts";
import { useAction } from "../../api/hooks.ts";
import type { Draft } from "../../form/draft.ts";

export interface Source {
  files: File[];
  options: Draft;
}

/** The server deletes an upload once it is read, so a correction sends the file again. This tab remembers it. */
export const sources = new Map<string, Source>();

export function useImport(onDone: (datasetId: string) => void) {
  const [sent, setSent] = useState(0);
  const stopper = useRef<AbortController>(undefined);
  const cancel = () => stopper.current?.abort();
  const action = useAction(async (api, source: Source) => {
    stopper.current = new AbortController();
    const { signal } = stopper.current;
    setSent(0);
    try {
      const id = await importWim(api, source.files, source.options, { signal, onSent: setSent });
      sources.set(id, source);
      if (isShown.current) onDone(id);
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  });
  // An import goes on when the user leaves its page, but must not then pull them back.
  const isShown = useRef(true);
  useEffect(
    () => () => {
      isShown.current = false;
    },
    [],
  );
  return { ...action, sent, cancel };
}

export type Import = ReturnType<typeof useImport>;
