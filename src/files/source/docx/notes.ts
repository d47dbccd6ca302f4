import { formatted } from "./formats.ts";
import { child, childrenNamed, type Element, valueAt } from "./xml.ts";

/** Numbers footnotes and endnotes in the document's order, as Word shows them. */
export interface Notes {
  /** A note with a mark of its own takes no number. A note is given once, so one that refers to itself comes to an end. */
  read(reference: Element, section: Element | undefined, mark?: string): { label: string; content?: Element };
  newPage(): void;
}

export function notesOf(part: (name: string) => Element | undefined): Notes {
  const counts = new Map<string, { count: number; section?: Element; page: number }>();
  const given = new Set<Element>();
  let page = 0;
  return {
    newPage() {
      page++;
    },
    read({ name, attribute }, section, mark) {
      const kind = name.replace("Reference", "");
      const note = childrenNamed(part(`${kind}s`), kind).find((each) => each.attribute("id") === attribute("id"));
      const content = note && !given.has(note) ? note : undefined;
      if (note) given.add(note);
      if (mark) return { label: mark, content };
      const setting = (key: string): string | undefined =>
        valueAt(child(section, `${kind}Pr`), key) ?? valueAt(child(part("settings"), `${kind}Pr`), key);
      const [last, restart] = [counts.get(kind), setting("numRestart")];
      const again =
        restart !== undefined &&
        restart !== "continuous" &&
        (last?.section !== section || (restart === "eachPage" && last?.page !== page));
      const count = last && !again ? last.count + 1 : Number(setting("numStart")) || 1;
      counts.set(kind, { count, section, page });
      return {
        label: formatted(count, setting("numFmt") ?? (kind === "endnote" ? "lowerRoman" : undefined)) || String(count),
        content,
      };
    },
  };
}
