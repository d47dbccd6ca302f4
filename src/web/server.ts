import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { INSTALLATION } from "../core/installation.ts";
import { workbenchApp } from "./app.ts";
import { bookFolderAt } from "./book-folder.ts";

export interface WorkbenchOptions {
  /** A book, or a folder in which to start one. */
  folder: string;
  /** 0 takes any that is free. */
  port: number;
  /** The bundled client, if not the installed one. */
  pages?: string;
  onFault(fault: Error): void;
}

export interface Workbench {
  url: string;
  close(): Promise<void>;
}

export const LOOPBACK = "127.0.0.1";
export const PAGES: string = join(INSTALLATION, "dist", "workbench");

export async function startWorkbench({ folder, port, pages, onFault }: WorkbenchOptions): Promise<Workbench> {
  return listen(workbenchApp(bookFolderAt(folder), pages ?? PAGES, onFault), port);
}

/** It fails with the system's own error where the port cannot be had. */
export async function listen(app: ReturnType<typeof workbenchApp>, port: number): Promise<Workbench> {
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  await once(server.listen(port, LOOPBACK), "listening");
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      const closed = once(server.close(), "close");
      server.closeAllConnections();
      await closed;
    },
  };
}
