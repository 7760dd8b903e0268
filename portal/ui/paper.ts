import { createContext } from "preact";
import { useContext } from "preact/hooks";

/** Set while a view is rendered into the report, where nothing can be clicked or measured. It holds Plot's DOM. */
export const Paper = createContext<Document | null>(null);

export const useOnPaper = () => useContext(Paper) !== null;
