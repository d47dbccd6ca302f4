import type { Node } from "prosemirror-model";
import type { NodeView } from "prosemirror-view";
import type { Chip } from "../../../chips.ts";
import type { Store } from "../../state/store.ts";
import { capital, classes } from "../../state/words.ts";

const PLAIN: [RegExp, string][] = [
  [/^!-*\s*([\s\S]*?)\s*-*$/, "Note, not printed: $1"],
  [/^#if /, "If "],
  [/^#unless /, "Unless "],
  [/^#each /, "For each of "],
  [/^#with /, "With "],
  [/^else$/, "Otherwise"],
  [/^else /, "Otherwise, "],
  [/^#/, "Start of "],
  [/^\/.*/, "End"],
  [/^> */, "Standard wording: "],
  [/^charges\b.*/, "The table of charges"],
  [/^continued$/, "Goes on from the sheet before"],
  [/^signature$/, "Line to sign on"],
  [/^(introduction|discussion|narrative)$/, "The letter's own $1"],
  [/^picture .*description="([^"]*)".*/, "Picture: $1"],
  [/^(abs|cents|dollars|digits|upper|lower|list|calc) /, ""],
  [/^direction \(?(?:calc )?(\S+).*/, "Direction of $1"],
];

/** A code that has no value to show, in plain words. */
function wordsFor(code: string): string {
  const inner = code.replace(/^\{+~?\s*|\s*~?\}+$/g, "");
  const [form = "", words = ""] = PLAIN.find(([each]) => each.test(inner)) ?? [];
  const said = inner.replace(form, words);
  return inner.startsWith("!")
    ? said
    : capital(
        said
          .replace(/(?<=\w)[._-](?=\w)|["()]+/g, " ")
          .replace(/ +/g, " ")
          .trim(),
      );
}

function made<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (HTMLElement | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function contentOf(code: string, chip: Chip | undefined): (HTMLElement | string)[] {
  if (chip?.picture) {
    const picture = Object.assign(made("img"), { src: chip.picture.url, alt: chip.prints });
    picture.style.width = `${chip.picture.width}pt`;
    return [picture];
  }
  if (!chip?.rows) return [chip?.prints ?? wordsFor(code)];
  const rows = chip.rows.map((cells) => made("span", ...cells.map((cell) => made("span", cell))));
  return [made("small", wordsFor(code)), Object.assign(made("span", ...rows), { className: "rows" })];
}

/** Shows a code as what it prints, and follows that as the figures change. */
export function chipView(chips: Store<ReadonlyMap<string, Chip>>): (node: Node) => NodeView {
  return ({ attrs: { code }, isInline }) => {
    const dom = made(isInline ? "span" : "div");
    let shown: string | undefined;
    const draw = (): void => {
      const known = chips.get().get(code);
      const chip = isInline || known?.rows ? known : undefined;
      if (shown === JSON.stringify(chip ?? null)) return;
      shown = JSON.stringify(chip ?? null);
      dom.className = classes(isInline ? "code" : "marker", chip && "valued");
      dom.title = chip?.label ?? wordsFor(code);
      dom.replaceChildren(...contentOf(code, chip));
    };
    draw();
    chips.listeners.add(draw);
    return { dom, ignoreMutation: () => true, destroy: () => chips.listeners.delete(draw) };
  };
}
