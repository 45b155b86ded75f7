// `cortado/service` in Node, which reads the package's data from disk. Its types are those of service/index.ts.

import type { Files } from "../compiler/library/types.ts";
import { openService } from "../service/service.ts";
import type { Service, ServiceOptions } from "../service/types.ts";
import { readData } from "./data.ts";

export function createService(files: Files, options: ServiceOptions = {}): Promise<Service> {
  return openService(files, options, readData);
}
