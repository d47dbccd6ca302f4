import { sha256 } from "../../core/digest.ts";
import { refuse } from "../../core/finding.ts";
import { memoize, remember } from "../../core/memo.ts";
import type { Word } from "../model.ts";
import { digestOf, pixelsOf } from "../picture.ts";
import { refuseOtherOptions, type Typed } from "./looks.ts";
import type { Surroundings } from "./values.ts";

type ReadFile = NonNullable<Surroundings["file"]>;

const EXAMPLE = '{{picture "pictures/map.png" width=4.5 description="Map of the service area"}}';
/** In points. A picture without a width is as large as a screen shows it, up to what a sheet has room for. */
const NATURAL = { pixel: 0.75, width: 414, height: 396 } as const;
/** In inches: what a page can hold. */
const LARGEST = { width: 10, height: 9 } as const;

/** A logo is read once, however many sheets print it. */
const filesRead = memoize((_: ReadFile) => new Map<string, Uint8Array | undefined>());

/** `{{picture …}}` as a word. Its text changes with the picture, so a sheet with another picture is a changed sheet. */
export function pictureWord(typed: Typed, read: ReadFile | undefined): Word {
  const { args, options, place } = typed;
  refuseOtherOptions(typed, "picture", ["width", "description"]);
  const [path, extra] = args;
  const description = options.get("description")?.replace(/\s+/g, " ").trim();
  if (!read)
    refuse("template-syntax", place, "A picture cannot stand here", "Put it in a sheet, a header or a letter.");
  if (!path || extra !== undefined || !description)
    refuse(
      "template-syntax",
      place,
      "A picture needs its file, and a description for those who cannot see it",
      `Write it like ${EXAMPLE}.`,
    );

  const file = path.replaceAll("\\", "/").replace(/^\.\//, "");
  const outside = /^\/|:|(^|\/)\.\.(\/|$)|\p{Cc}/u.test(file);
  const bytes = outside ? undefined : remember(filesRead(read), file, () => read(file));
  if (!bytes) {
    const hint = 'Copy it into the book\'s folder, and give its path from there, such as "pictures/map.png".';
    refuse("bad-picture", place, `The book has no picture ${file}`, hint);
  }
  const { across, down } = pixelsOf({ file, bytes }, place);
  const inches = options.get("width")?.replace(/ ?in$/, "");
  const natural = Math.min(across * NATURAL.pixel, NATURAL.width, (NATURAL.height * across) / down);
  const wanted = inches === undefined ? natural : Number(inches) * 72;
  const widest = Math.floor(Math.min(LARGEST.width, (LARGEST.height * across) / down) * 100) / 100;
  if (inches !== undefined && !(wanted > 0 && wanted <= widest * 72)) {
    const hint = `Give its width in inches, up to ${widest}.`;
    refuse("bad-picture", place, `${file} does not go on a page with width=${inches}`, hint);
  }
  const [width = 1, height = 1] = [wanted, (wanted * down) / across].map((points) =>
    Math.max(Math.round(points * 100) / 100, 0.01),
  );
  const text = `[picture ${sha256(`${digestOf(bytes)} ${width}`).slice(0, 10)}: ${description}]`;
  return { text, place, picture: { file, bytes, width, height, description } };
}
