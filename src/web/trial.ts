import type { Book } from "../book/book.ts";
import type { Filing } from "../book/filing.ts";
import { linkedLayer } from "../book/filing-figures.ts";
import { readLayer } from "../book/layer.ts";
import { type Tariff, tariffAfter, tariffBefore } from "../book/tariff.ts";
import { startOf } from "../core/finding.ts";
import { draftNamed } from "../edit/change-book.ts";
import { sheetFile } from "../edit/text.ts";
import { cleanText, textOf } from "../files/text.ts";
import { parseYaml } from "../files/yaml/yaml.ts";

// A preview follows each keystroke. Reading the book anew would work out every earlier filing again, so the draft
// with its unsaved text is laid over the earlier tariff that is already known.

function tariffWith(book: Book, draft: Filing, changes: Partial<Filing>): Tariff {
  return tariffAfter(tariffBefore(book, draft), { ...draft, ...changes });
}

export function withSheetText(book: Book, advice: string, sheet: string, text: string): Tariff {
  const draft = draftNamed(book, advice);
  const [file, bytes] = sheetFile(book, draft, sheet, text);
  const layer = linkedLayer(draft, readLayer(parseYaml(textOf(bytes, file), file), file, []));
  return tariffWith(book, draft, { layers: [...draft.layers.filter((each) => each.file !== file), layer] });
}

export function withLetter(book: Book, advice: string, text: string): Tariff {
  const draft = draftNamed(book, advice);
  const place = draft.letter?.place ?? startOf(`${draft.folder}/letter.md`);
  return tariffWith(book, draft, { letter: { kind: "text", text: cleanText(text), place, literal: true } });
}
