import { influenceLineSchema, influenceLinesOf } from "../../functions/service/influence-lines.ts";
import { bridgeInput } from "../../src-core/beam/bridge-input.ts";
import { builder } from "../builder.ts";
import { inputOf, outputOf } from "../derive/derive-types.ts";

builder.queryField("influenceLines", (t) =>
  t.field({
    type: [outputOf(influenceLineSchema)],
    description: "The influence line of each detail of a bridge.",
    args: { bridge: t.arg({ type: inputOf(bridgeInput), required: true, description: "The bridge." }) },
    resolve: (_, { bridge }, { service }) => influenceLinesOf(bridge, service.limits),
  }),
);
