import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cortado } from "../support/cli.ts";
import { PROJECT_ROOT, tempFolder } from "../support/files.ts";

const GUIDE = join(PROJECT_ROOT, "docs", "guide.md");

// `npx vitest run test/explain/guide.test.ts --update` rewrites the outputs in the guide.
it("shows the true output of each command in the guide", async () => {
  const guide = readFileSync(GUIDE, "utf8");
  const sources = [...guide.matchAll(/^```java (\w+\.java)\n([\s\S]*?)^```/gm)].map(([, name, text]) => [name, text]);
  const cwd = tempFolder(Object.fromEntries(sources));
  let commands = 0;
  const fresh = guide.replace(/^```console\n\$ cortado (.*)\n[\s\S]*?^```/gm, (_, command: string) => {
    commands++;
    const { stdout, stderr } = cortado(command.split(" "), { cwd });
    return `\`\`\`console\n$ cortado ${command}\n${stdout}${stderr}\`\`\``;
  });
  expect(commands).toBeGreaterThan(5);
  await expect(fresh).toMatchFileSnapshot(GUIDE);
});
