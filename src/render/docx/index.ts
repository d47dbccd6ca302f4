import type { Document } from "../../document/model.ts";

export async function renderDocx(_document: Document): Promise<Uint8Array> {
  throw new Error("DOCX is not built yet");
}
