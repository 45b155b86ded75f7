// `npm run expectations-vm`: records what HotSpot 25 does with test/cases/students, so that the tests need not run it.

import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import { jobOfProgram, sourcesIn } from "./programs.ts";
import { type Job, runOnHotSpot } from "./runs.ts";

const FOLDER: string = "test/cases/students";

const entries = sourcesIn(FOLDER)
  .flatMap(jobOfProgram)
  .map((job: Job): [string, object] => {
    const { status, stdout, stderr } = runOnHotSpot(job);
    return [basename(job.name, ".java"), { stdout, stderr, status }];
  });
writeFileSync(`${FOLDER}/expected.json`, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
