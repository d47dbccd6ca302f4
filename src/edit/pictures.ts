import type { Book } from "../book/book.ts";
import { fileNameOf } from "../core/file-name.ts";
import { startOf } from "../core/finding.ts";
import { digestOf, formatOf, type Pixels, pixelsOf } from "../document/picture.ts";
import { entryNamed } from "../files/book-files.ts";
import type { Attachment } from "./attachments.ts";
import { type Changed, withFiles } from "./change-book.ts";
import { setBookSettings } from "./terms.ts";

/** Copies a picture into the book. An earlier filing may print a file of that name, so another is never overwritten. */
export async function addPicture(
  book: Book,
  { name, bytes }: Attachment,
): Promise<Changed & Pixels & { file: string }> {
  const picture = { file: name.replace(/^.*[\\/]/, ""), bytes };
  const pixels = pixelsOf(picture, startOf(picture.file));
  const folder = entryNamed(book.files.list(""), "pictures")?.path ?? "pictures";
  const stem = fileNameOf(picture.file.replace(/\.[^.]*$/, "").replace(/[^\p{L}\d]+/gu, "-") || "picture");
  const taken = new Map(book.files.list(folder).map(({ path }) => [path.toLowerCase(), path]));
  for (let count = 1; ; count++) {
    const file = `${folder}/${stem}${count > 1 ? `-${count}` : ""}.${formatOf(picture) === "png" ? "png" : "jpg"}`;
    const other = taken.get(file.toLowerCase());
    if (!other) return { book: await withFiles(book, new Map([[file, bytes]])), file, ...pixels };
    if (digestOf(book.files.bytes(other) ?? new Uint8Array()) === digestOf(bytes))
      return { book, file: other, ...pixels };
  }
}

/** In inches: the room that a logo has at the head of a letter, unless it is given a width. */
const LOGO = { width: 2.5, height: 0.75 };

/** With no picture it takes the logo off the letterhead. */
export async function setLogo(book: Book, upload: Attachment | undefined): Promise<Changed> {
  if (!upload) return setBookSettings(book, [[["logo"], undefined]]);
  const { book: changed, file, across, down } = await addPicture(book, upload);
  const width = Math.max(Math.min(LOGO.width, (LOGO.height * across) / down), 0.01).toFixed(2);
  return setBookSettings(changed, [[["logo"], new Map(Object.entries({ file, width }))]]);
}
