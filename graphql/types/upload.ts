import type { Service } from "../../functions/service/service.ts";
import { builder } from "../builder.ts";

const FormField = builder.objectRef<[name: string, value: string]>("FormField").implement({
  description: "A field of an upload's form.",
  fields: (t) => ({
    name: t.string({ description: "Its name.", resolve: ([name]) => name }),
    value: t.string({ description: "Its value, to be sent unchanged.", resolve: ([, value]) => value }),
  }),
});

const Upload = builder.objectRef<Awaited<ReturnType<Service["imports"]["createUpload"]>>>("Upload").implement({
  description:
    "A form for one file. POST multipart/form-data to `url` with no token: `fields`, then the file as `file`.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Give it to importWim once the file is sent." }),
    url: t.string({
      description: "Where to send the form.",
      resolve: ({ url }, _, { origin = "" }) => (url.startsWith("/") ? origin + url : url),
    }),
    fields: t.field({
      type: [FormField],
      description: "What must come before the file.",
      resolve: ({ fields }) => Object.entries(fields),
    }),
    maxBytes: t.exposeFloat("maxBytes", { description: "The largest file that the form takes." }),
    expiresAt: t.expose("expiresAt", { type: "DateTime", description: "Sending must have begun by then." }),
  }),
});

builder.mutationField("createUpload", (t) =>
  t.field({
    type: Upload,
    description: "Makes a place to send one WIM file to.",
    args: {
      fileName: t.arg.string({ description: "What messages and the summary call the file. It is never a path." }),
    },
    resolve: (_, { fileName }, { service }) => service.imports.createUpload(fileName),
  }),
);
