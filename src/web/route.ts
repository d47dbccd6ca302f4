import type { BookFolder } from "./book-folder.ts";
import { type Fields, record, type ValuesOf } from "./request.ts";

/** The pages take their types from these, so a route and its callers cannot drift apart. */
export interface Route<Kind, Input, Output> {
  kind: Kind;
  read(request: unknown): Input;
  run(bookFolder: BookFolder, input: Input): Promise<Output>;
}

export interface Download {
  name: string;
  bytes: Uint8Array;
}

export type AnyRoute = Route<"view" | "action" | "download", unknown, unknown>;

function routeOf<const Kind, Result>(kind: Kind) {
  return <F extends Fields, Output extends Result>(
    fields: F,
    run: (bookFolder: BookFolder, input: ValuesOf<F>) => Promise<Output>,
  ): Route<Kind, ValuesOf<F>, Output> => ({ kind, read: (request) => record(fields)(request, "request"), run });
}

/** GET, answered with JSON. It never writes. */
export const view = routeOf<"view", object>("view");
/** POST of JSON, answered with JSON. */
export const action = routeOf<"action", unknown>("action");
/** GET, answered with a file. */
export const download = routeOf<"download", Download>("download");
