import { linkSync, lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { checkOutputs, writeOutput } from "../../../cli/files/output-file.ts";
import { scratchFolder } from "../../functions/scratch.ts";

function folderWithInput() {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  writeFileSync(path("in.yaml"), "kept");
  symlinkSync(path("in.yaml"), path("soft"));
  linkSync(path("in.yaml"), path("hard"));
  mkdirSync(path("sub"));
  return path;
}

it.each([
  ["in.yaml", "would replace an input"],
  ["soft", "would replace an input"],
  ["hard", "would replace an input"],
  ["sub", "it is a folder"],
  ["missing/out.html", "no such file or folder"],
  ["in.yaml/out.html", "no such file or folder"],
])("refuses the output %s", async (name, message) => {
  const path = folderWithInput();
  await expect(checkOutputs({ "--report": path(name) }, [path("in.yaml")])).rejects.toThrow(message);
});

it("refuses two outputs with one name, and a flag taken for a name", async () => {
  const path = folderWithInput();
  await expect(checkOutputs({ "--csv": path("x"), "--report": path("x") }, [])).rejects.toThrow("the file of --csv");
  await expect(checkOutputs({ "--report": "--json" }, [])).rejects.toThrow("needs a file name");
});

it("writes nothing while it checks", async () => {
  const path = folderWithInput();
  await checkOutputs({ "--report": path("sub/out.html"), "--csv": undefined }, [path("in.yaml")]);
  expect(readdirSync(path("sub"))).toEqual([]);
});

it("replaces an earlier output through its link, and leaves no draft", async () => {
  const path = folderWithInput();
  await writeOutput(path("soft"), "new");
  expect(readFileSync(path("in.yaml"), "utf8")).toBe("new");
  expect(lstatSync(path("soft")).isSymbolicLink()).toBe(true);
  expect(readdirSync(path(".")).sort()).toEqual(["hard", "in.yaml", "soft", "sub"]);
});
