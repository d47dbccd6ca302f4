/** The characters of the Symbol font, from code 32 and from code 160. */
const SYMBOL_LOW = " !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
const SYMBOL_HIGH = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ 〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭";

/** The bullets, boxes and ticks of Wingdings. */
const WINGDINGS = new Map(
  Object.entries({
    32: " ",
    108: "•",
    110: "■",
    111: "☐",
    112: "☐",
    113: "☐",
    114: "☐",
    118: "❖",
    120: "☒",
    159: "•",
    167: "•",
    168: "☐",
    216: "➢",
    224: "→",
    251: "✗",
    252: "✓",
    253: "☒",
    254: "☑",
  }),
);

/** What a character shows as in a font of symbols. Files store it by its code there, or by that code plus F000. */
export function symbolCharacter(font: string, character: string): string | undefined {
  const point = character.codePointAt(0) ?? 0;
  const code = point >= 0xf000 ? point - 0xf000 : point;
  if (/wingdings(?![ -]?[23])/i.test(font)) return WINGDINGS.get(String(code));
  if (!/(?<!ui ?)symbol/i.test(font)) return undefined;
  return code < 160 ? SYMBOL_LOW[code - 32] : SYMBOL_HIGH[code - 160];
}
