import { remember } from "../../core/memo.ts";
import type { Tag } from "../../document/ink.ts";

type Reference = PDFKit.PDFKitReference;

/** pdfkit's own structure elements write to the page at every step. These let a page be written at once. */
interface Internals {
  getStructTreeRoot(): Reference & { data: { K?: Reference[] } };
  getStructParentTree(): { get(key: number): Reference[] };
  page: { dictionary: Reference; structParentTreeKey: number };
}

interface Element {
  reference: Reference;
  kids: unknown[];
  page: Reference;
}

/** The tree that tells a screen reader what each piece of text is. */
export interface Structure {
  /** Enters the next piece of the current page under its tag, and gives the number to mark it with. */
  mark(tag: Tag): number;
  /** Writes out the elements so far, once no more text will join them. */
  flush(): void;
  end(): void;
}

/** pdfkit writes a string as a name, and a String object as text. */
function pdfText(text: string): string {
  return Object(text) as string;
}

function attributesOf({ scope, columns, rows }: NonNullable<Tag["cell"]>): object | undefined {
  if (!scope && columns === 1 && rows === 1) return undefined;
  return { O: "Table", Scope: scope, ColSpan: columns > 1 ? columns : undefined, RowSpan: rows > 1 ? rows : undefined };
}

export function structureOf(pdf: PDFKit.PDFDocument): Structure {
  const internals = pdf as unknown as Internals;
  const sections: unknown[] = [];
  const root = pdf.ref({ S: "Document", P: internals.getStructTreeRoot(), K: sections });
  internals.getStructTreeRoot().data.K = [root];
  const elements = new Map<Tag, Element>();

  const elementOf = (tag: Tag): Element =>
    remember(elements, tag, () => {
      const parent = tag.parent && elementOf(tag.parent);
      const [kids, page] = [[], internals.page.dictionary];
      const reference = pdf.ref({
        S: tag.role,
        P: parent?.reference ?? root,
        Pg: page,
        K: kids,
        Alt: tag.description && pdfText(tag.description),
        A: tag.cell && attributesOf(tag.cell),
      });
      (parent?.kids ?? sections).push(reference);
      return { reference, kids, page };
    });
  return {
    mark(tag) {
      const { reference, kids, page } = elementOf(tag);
      const { dictionary, structParentTreeKey } = internals.page;
      const id = internals.getStructParentTree().get(structParentTreeKey).push(reference) - 1;
      kids.push(page === dictionary ? id : { Type: "MCR", Pg: dictionary, MCID: id });
      return id;
    },
    flush() {
      for (const { reference } of elements.values()) reference.end(undefined);
      elements.clear();
    },
    end: () => root.end(undefined),
  };
}
