import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import type { Book } from "../book/book.ts";
import { type Finding, Refusal, sortFindings } from "../core/finding.ts";
import { LIMITS } from "../core/limits.ts";
import { FACES, fontFile } from "../document/layout/fonts.ts";
import type { BookFolder } from "./book-folder.ts";
import { Conflict } from "./conflict.ts";
import { inWorkbenchWords, tariffOfFault, withWorkbenchWords } from "./finding-words.ts";
import { guard } from "./guard.ts";
import { tooLarge, WrongRequest } from "./request.ts";
import type { AnyRoute, Download } from "./route.ts";
import { ROUTES } from "./routes/index.ts";

/** The answer to a request that could not be carried out. */
export interface Failure {
  findings: Finding[];
  /** After a conflict: what is on disk. */
  theirs?: string;
}

type FailureStatus = 400 | 409 | 413 | 422;

const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".svg", "image/svg+xml"],
  [".ttf", "font/ttf"],
  [".pdf", "application/pdf"],
]);

/** Base64 takes four bytes for three. */
const BODY_BYTES = Math.ceil((LIMITS.fileBytes * 4) / 3) + 2 ** 16;

export function file(context: Context, name: string, bytes: Uint8Array): Response {
  context.header("Content-Type", TYPES.get(extname(name)) ?? "application/octet-stream");
  return context.body(new Uint8Array(bytes));
}

function json(context: Context, data: unknown, status: 200 | FailureStatus = 200): Response {
  return context.body(JSON.stringify(data, withWorkbenchWords), status, { "Content-Type": "application/json" });
}

function refused(context: Context, refusal: Refusal, status: FailureStatus, book?: Book): Response {
  const theirs = refusal instanceof Conflict ? refusal.theirs : undefined;
  const findings = sortFindings(refusal.findings).map((each) =>
    inWorkbenchWords(each, book && tariffOfFault(book, each)),
  );
  return json(context, { findings, theirs } satisfies Failure, status);
}

async function answer(context: Context, bookFolder: BookFolder, route: AnyRoute): Promise<Response> {
  const { req } = context;
  const request: unknown = route.kind === "action" ? await req.json().catch(() => undefined) : req.query();
  const result = await route.run(bookFolder, route.read(request));
  if (route.kind !== "download") return json(context, result ?? {});
  const { name, bytes } = result as Download;
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  context.header("Content-Disposition", `attachment; filename*=UTF-8''${encoded}`);
  return file(context, name, bytes);
}

/** With a folder, a refusal calls the book's figures by their labels. */
export function faultHandler(
  onFault: (fault: Error) => void,
  bookFolder?: BookFolder,
): (fault: Error, context: Context) => Promise<Response> {
  return async (fault, context) => {
    if (fault instanceof WrongRequest) return refused(context, fault, 400);
    if (fault instanceof Refusal)
      return refused(
        context,
        fault,
        fault instanceof Conflict ? 409 : 422,
        await bookFolder?.book().catch(() => undefined),
      );
    onFault(fault);
    return context.text(`Tariffwright met a fault of its own: ${fault.message}`, 500);
  };
}

/** `pages` is the folder of the bundled client. `onFault` hears of faults that are the workbench's own. */
export function workbenchApp(
  bookFolder: BookFolder,
  pages: string,
  onFault: (fault: Error) => void,
): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();
  app.use(guard);
  app.use(bodyLimit({ maxSize: BODY_BYTES, onError: (context) => refused(context, tooLarge(""), 413) }));

  // A fixed list, so that no address is ever turned into a path.
  const assets: [address: string, path: string][] = [
    ["/", join(pages, "index.html")],
    ...["main.js", "main.css", "pdf-page.js", "icon.svg"].map((name): [string, string] => [
      `/${name}`,
      join(pages, name),
    ]),
    ...FACES.map((face): [string, string] => [`/fonts/${face}.ttf`, fontFile(face)]),
  ];
  for (const [address, path] of assets) app.get(address, (context) => file(context, path, readFileSync(path)));

  for (const [name, route] of Object.entries<AnyRoute>(ROUTES))
    app.on(route.kind === "action" ? "POST" : "GET", `/api/${name}`, (context) => answer(context, bookFolder, route));

  app.onError(faultHandler(onFault, bookFolder));
  return app;
}
