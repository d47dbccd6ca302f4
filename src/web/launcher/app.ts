import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { error, startOf } from "../../core/finding.ts";
import { type Failure, faultHandler, file, workbenchApp } from "../app.ts";
import { bookFolderAt } from "../book-folder.ts";
import { guard } from "../guard.ts";
import { prose, record } from "../request.ts";
import { KEY_HEADER } from "./access.ts";
import { idOf, recentBooks } from "./recent.ts";
import { LAUNCHER_ROUTES, type Launcher, type LauncherRoute } from "./routes.ts";

type Env = { Bindings: HttpBindings };

export interface LauncherSite {
  /** The folder whose routes answer at /api/ without a key, as they do under plain `serve`. */
  home?: string;
  /** The folders opened in this run, by id. */
  opened: ReadonlyMap<string, string>;
  pages: string;
  onFault(fault: Error): void;
}

const BODY_BYTES = 2 ** 17;
const START_AGAIN =
  "Start Tariffwright again, from the Start menu or with serve --open, and use the page that it opens.";

function turnedAway(context: Context, message = "Tariffwright was not opened for this browser"): Response {
  return context.json({ findings: [error("not-admitted", startOf(""), message, START_AGAIN)] } satisfies Failure, 403);
}

/** The first screen at /start/, and a workbench for each book under /books/. */
export function launcherApp(launcher: Launcher, { home, opened, pages, onFault }: LauncherSite): Hono<Env> {
  const app = new Hono<Env>();
  const keyed: MiddlewareHandler<Env> = async (context, next) =>
    launcher.access.admits(context.req.header(KEY_HEADER)) ? next() : turnedAway(context);
  const page = (name: string) => (context: Context) => file(context, name, readFileSync(join(pages, name)));
  const bodyOf = (context: Context): Promise<unknown> => context.req.json().catch(() => undefined);

  const workbenches = new Map<string, Hono<Env>>();
  function workbenchOf(id: string): Hono<Env> | undefined {
    if (workbenches.has(id)) return workbenches.get(id);
    // A tab may have stayed open since an earlier run.
    const folder = opened.get(id) ?? recentBooks(launcher.state).find((book) => idOf(book.folder) === id)?.folder;
    if (folder)
      workbenches.set(id, new Hono<Env>().route(`/books/${id}`, workbenchApp(bookFolderAt(folder), pages, onFault)));
    return workbenches.get(id);
  }

  app.use(guard);
  app.onError(faultHandler(onFault));

  app.get("/start/", page("launcher.html"));
  for (const name of ["launcher.js", "launcher.css"]) app.get(`/${name}`, page(name));
  app.use("/start/api/*", bodyLimit({ maxSize: BODY_BYTES, onError: (context) => context.text("Too large.", 413) }));
  app.post("/start/api/enter", async (context) => {
    const { ticket } = record({ ticket: prose })(await bodyOf(context), "request");
    return launcher.access.redeem(ticket) ? context.json({ key: launcher.access.key }) : turnedAway(context);
  });
  for (const [name, route] of Object.entries<LauncherRoute>(LAUNCHER_ROUTES))
    app.post(`/start/api/${name}`, keyed, async (context) =>
      context.json((await route.run(launcher, route.read(await bodyOf(context)))) as object),
    );

  app.get("/books/:id/", page("index.html"));
  app.all("/books/:id/api/*", keyed, (context) => {
    const workbench = workbenchOf(context.req.param("id"));
    return workbench?.fetch(context.req.raw, context.env) ?? turnedAway(context, "This book is no longer open");
  });

  if (home === undefined) {
    app.get("/", (context) => context.redirect("/start/"));
    app.all("/api/*", (context) => turnedAway(context, "No book is open at this address"));
  }
  // Without a home, only the scripts, styles and fonts are left for this one to answer.
  return app.route("/", workbenchApp(bookFolderAt(home ?? pages), pages, onFault));
}
