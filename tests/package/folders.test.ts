import { readdirSync } from "node:fs";
import { expect, test } from "vitest";

test("no folder of the source has more than 12 files", () => {
  const files = readdirSync("src", { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const countIn = (folder) => files.filter((file) => file.parentPath === folder).length;
  const folders = [...new Set(files.map((file) => file.parentPath))];
  expect(folders.filter((folder) => countIn(folder) > 12)).toEqual([]);
});
