import type { HttpBindings } from "@hono/node-server";
import type { MiddlewareHandler } from "hono";

/** The editor writes its own style sheet, so styles may be inline. Scripts may not. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

const HEADERS = {
  "Content-Security-Policy": POLICY,
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "same-origin",
  "Cache-Control": "no-store",
};

/**
 * Any page that the user has open can send requests to this computer. A name of its own that resolves here shows in
 * Host; otherwise it shows in Origin or Sec-Fetch-Site, and it cannot send JSON without asking first.
 */
export const guard: MiddlewareHandler<{ Bindings: HttpBindings }> = async (context, next) => {
  const { req } = context;
  for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
  const port = context.env.incoming.socket.localPort;
  const host = req.header("host")?.toLowerCase();
  const own = ["127.0.0.1", "localhost"].map((name) => new URL(`http://${name}:${port}`).host);
  if (!own.includes(host ?? "")) return context.text(`The workbench answers only at http://${own[0]}/`, 403);

  const [origin, site] = [req.header("origin"), req.header("sec-fetch-site")];
  // A link from elsewhere may open the workbench, but not reach into the book.
  const fromElsewhere = req.path !== "/" && site !== undefined && site !== "same-origin" && site !== "none";
  if (fromElsewhere || (origin !== undefined && origin !== `http://${host}`))
    return context.text("The workbench takes no requests from other sites.", 403);
  if (req.method === "POST" && !/^application\/json\s*(;|$)/i.test(req.header("content-type") ?? ""))
    return context.text("Send JSON, with the content type application/json.", 415);
  return next();
};
