import { builder } from "./builder.ts";
import "./study/operations.ts";
import "./types/dataset.ts";
import "./types/influence-line.ts";
import "./types/run.ts";
import "./types/scenario.ts";
import "./types/server.ts";
import "./types/upload.ts";
import "./types/wim-import.ts";

export const schema = builder.toSchema();
