import { attempt, type Finding, refuse, startOf } from "../core/finding.ts";
import { isBlank, type MapEntry, type MapNode, type Node, nodeAt } from "../files/yaml/node.ts";
import { flag, text } from "../files/yaml/shape.ts";
import { isRemoval } from "./overlay.ts";
import { notesShape, SHEET_NOTES, type SheetNotes } from "./schedule.ts";

/** What one filing changes in one schedule. */
export interface Layer {
  schedule: string;
  file: string;
  /** What carries over to later filings. */
  changes: MapNode;
  /** What holds for this filing alone, by sheet. */
  notes: Map<string, SheetNotes>;
  discontinued: boolean;
}

export function scheduleOfFile(file: string): string {
  return file.replace(/^.*\/|\.ya?ml$/gi, "");
}

export function readLayer(node: Node, file: string, findings: Finding[]): Layer {
  if (node.kind !== "map") {
    const message = isBlank(node) ? "This file is empty" : "This file holds no keys";
    refuse("bad-value", startOf(file), message, "Start it with a line such as schedule: 101, or delete it.");
  }
  const [number, discontinued, sheets] = ["schedule", "discontinued", "sheets"].map((key) => nodeAt(node, key));
  const notes = new Map<string, SheetNotes>();
  const entries = new Map(node.entries);
  entries.delete("discontinued");

  if (sheets?.kind === "map") {
    const lasting = new Map<string, MapEntry>();
    for (const [sheet, { key, value }] of sheets.entries) {
      const short = value.kind === "text" && !isRemoval(value) && !isBlank(value);
      const whole: Node = short ? { kind: "map", entries: new Map([["text", { key, value }]]), place: key } : value;
      lasting.set(sheet, { key, value: pick(whole, (name) => !Object.hasOwn(SHEET_NOTES, name)) });
      if (value.kind !== "map") continue;
      const own = pick(value, (name) => Object.hasOwn(SHEET_NOTES, name));
      attempt(findings, () => notes.set(sheet, notesShape.read(own, findings)));
    }
    entries.set("sheets", { key: sheets.place, value: { ...sheets, entries: lasting } });
  }
  return {
    schedule: number ? text.read(number, findings) : scheduleOfFile(file),
    file,
    changes: { ...node, entries },
    notes,
    discontinued: discontinued !== undefined && flag.read(discontinued, findings),
  };
}

function pick(node: Node, wanted: (key: string) => boolean): Node {
  return node.kind === "map" ? { ...node, entries: new Map([...node.entries].filter(([key]) => wanted(key))) } : node;
}
