// Stands for Lambda's Node runtime: loads one bundle under plain Node and answers invocations.
import { pathToFileURL } from "node:url";

const [file, name] = process.argv.slice(2);
const loading = import(pathToFileURL(file).href);

process.on("disconnect", () => process.exit());
process.on("message", async ({ id, event, timeoutSeconds }) => {
  const deadline = Date.now() + timeoutSeconds * 1000;
  const context = { awsRequestId: `request-${id}`, getRemainingTimeInMillis: () => deadline - Date.now() };
  const before = process.cpuUsage();
  const outcome = await loading
    .then((bundle) => bundle[name](event, context))
    .then(
      (result) => ({ result: result ?? null }),
      (error) => ({ error: { errorType: error.name, errorMessage: error.message, trace: error.stack.split("\n") } }),
    );
  const { user, system } = process.cpuUsage(before);
  process.send({ id, ...outcome, cpuSeconds: (user + system) / 1e6, peakMb: process.resourceUsage().maxRSS / 1024 });
});
