import type { Composed } from "../filing/compose.ts";

/** The workbooks of a package, by path. */
export async function workbooksOf(_composed: Composed): Promise<Map<string, Uint8Array>> {
  return new Map();
}
