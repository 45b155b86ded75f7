// `cortado/service`, for a browser and anywhere else that can `fetch` the package's data. node/service.ts is its twin.

import { fetchData } from "../compiler/library/data.ts";
import type { Files } from "../compiler/library/types.ts";
import { openService } from "./service.ts";
import type { Service, ServiceOptions } from "./types.ts";

export type * from "./types.ts";

/** Opens a project in memory. Errors in its sources are no reason to reject; bad options are. */
export function createService(files: Files, options: ServiceOptions = {}): Promise<Service> {
  return openService(files, options, fetchData);
}
