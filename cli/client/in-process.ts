// One chunk for all that answers a query in this process.
export { createService } from "../../functions/service/service.ts";
export { executeInProcess } from "../../graphql/execute.ts";
