import { onTestFinished } from "vitest";
import { startWorkbench } from "../../src/web/server.ts";
import { snapshot } from "../support/books.js";

export const DRAFT = "filings/25-02-G";

/** A workbench on a free port of this computer, until the test is over. */
export async function served({ folder }, options = {}) {
  const faults = [];
  const workbench = await startWorkbench({ folder, port: 0, onFault: (fault) => faults.push(fault), ...options });
  onTestFinished(async () => {
    await workbench.close();
    if (faults.length > 0) throw faults[0];
  });
  const get = (route, query = {}) => fetch(`${workbench.url}api/${route}?${new URLSearchParams(query)}`);
  const post = (route, body) =>
    fetch(`${workbench.url}api/${route}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
  const done = async (request) => {
    const response = await request;
    if (!response.ok) throw new Error(`${response.url} ended with ${response.status}: ${await response.text()}`);
    return response;
  };
  const client = {
    ...workbench,
    get,
    post,
    view: async (route, query) => (await done(get(route, query))).json(),
    act: async (route, body) => (await done(post(route, body))).json(),
    file: async (route, query) => Buffer.from(await (await done(get(route, query))).arrayBuffer()),
    stamp: async () => (await client.view("stamp")).stamp,
  };
  return client;
}

/** The status of a request that must fail, with its first finding. */
export async function refusal(request) {
  const response = await request;
  const { findings, theirs } = await response.json();
  return { status: response.status, theirs, ...findings?.[0] };
}

export function uploadOf(name, content) {
  return { name, base64: Buffer.from(content).toString("base64") };
}

export function wordsOn(pages) {
  return pages.flatMap(({ ink }) => ink.flatMap(({ text }) => text ?? [])).join(" ");
}

/** A book's files, apart from the histories of its filings. */
export function contentsOf(folder) {
  return Object.fromEntries(Object.entries(snapshot(folder)).filter(([path]) => !path.includes(".history")));
}
