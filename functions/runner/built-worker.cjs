// What Piscina loads from dist/. It would `require` an ES module, and Node aborts the whole process if a thread is
// stopped within that. `import` is safe to stop.
let loaded;

module.exports = async (call) => {
  loaded ??= import("./step-worker.js");
  return (await loaded).default(call);
};
