import type { Finding } from "../../../core/finding.ts";
import type { Failure } from "../../app.ts";
import type { WordedFinding } from "../../finding-words.ts";
import type { ROUTES } from "../../routes/index.ts";
import { keyHeader } from "./key.ts";
import { storeOf } from "./store.ts";

type Routes = typeof ROUTES;
export type Named<Kind> = { [Name in keyof Routes]: Routes[Name]["kind"] extends Kind ? Name : never }[keyof Routes];
export type Input<Name extends keyof Routes> = ReturnType<Routes[Name]["read"]>;
export type Output<Name extends keyof Routes> = Awaited<ReturnType<Routes[Name]["run"]>>;

export type Fault = Pick<Finding, "message" | "hint"> & Partial<WordedFinding>;

/** A request that was refused, or that never reached the server. */
export class Failed extends Error {
  readonly findings: Fault[];
  readonly theirs?: string;

  constructor(findings: Fault[], theirs?: string) {
    super(findings[0]?.message);
    this.findings = findings;
    this.theirs = theirs;
  }
}

export function failureOf(thrown: unknown): Failed {
  return thrown instanceof Failed ? thrown : new Failed([{ message: String(thrown), hint: "Please report this." }]);
}

export const reachable = storeOf(true);

export function queryOf(input: object): string {
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  return String(
    new URLSearchParams(
      given.map(([key, value]) => [key, Array.isArray(value) ? JSON.stringify(value) : String(value)]),
    ),
  );
}

/** Every request goes through here. Its address is relative, since a book opened from the launcher has a path of its own. */
export async function call(address: string, options?: RequestInit, base = "api/"): Promise<Response> {
  const headers = { ...options?.headers, ...keyHeader() };
  const response = await fetch(base + address, { ...options, headers }).catch(() => undefined);
  reachable.set(response !== undefined);
  if (!response) {
    const hint = "Start it again, then try once more. What you typed is still here.";
    throw new Failed([{ message: "The workbench has stopped", hint }]);
  }
  if (response.ok) return response;
  if (!response.headers.get("content-type")?.includes("json"))
    throw new Failed([{ message: await response.text(), hint: "Your book is unchanged. Please report this." }]);
  const { findings, theirs }: Failure = await response.json();
  throw new Failed(findings, theirs);
}

export async function get<Name extends Named<"view">>(name: Name, input: Input<Name>): Promise<Output<Name>> {
  return (await call(`${name}?${queryOf(input)}`)).json();
}

export async function post<Name extends Named<"action">>(name: Name, input: Input<Name>): Promise<Output<Name>> {
  const options = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(input) };
  return (await call(name, options)).json();
}

/** Fetched rather than linked to, so that a refusal can be shown. Gives the file's name. */
export async function download<Name extends Named<"download">>(name: Name, input: Input<Name>): Promise<string> {
  const response = await call(`${name}?${queryOf(input)}`);
  const link = document.createElement("a");
  link.download = decodeURIComponent(response.headers.get("content-disposition")?.split("''")[1] ?? "");
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return link.download;
}

export interface Upload {
  name: string;
  base64: string;
}

export function uploadOf(file: File): Promise<Upload> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    const hint = "Close the program that has it open, and choose it again.";
    reader.onerror = () => reject(new Failed([{ message: `${file.name} cannot be read`, hint }]));
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).split("base64,").at(-1) ?? "" });
    reader.readAsDataURL(file);
  });
}
