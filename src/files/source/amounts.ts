/** A number as a table shows one, with any sign, unit and asterisks. */
const NUMBER = String.raw`[-−–+($ ]{0,4}\.?\d[\d,.]*[¢%)]{0,2}[*†‡⁰¹²³⁴-⁹/]{0,6}`;
const ONLY_NUMBER = new RegExp(`^${NUMBER}$`);
const STARTS_WITH_NUMBER = new RegExp(String.raw`^(${NUMBER})(?:/\p{L}|[,;]? (\P{Lu})?)`, "u");

/** What a table shows where it has no figure. */
export function isNoFigure(text: string): boolean {
  return /^(\$? ?[-–—]{1,4}|n\/?a)$/i.test(text);
}

export function isNumber(text: string): boolean {
  return text.length < 40 && ONLY_NUMBER.test(text);
}

/** Money, a share or a number with decimals, as against a count, a year or the number of a rule. */
export function isAmount(text: string): boolean {
  return isNumber(text) && /[$¢%]|^[^.]*\.\d+[^.]*$/.test(text);
}

/** A cell that is a figure: a number alone, or an amount with a few words such as its unit. A range is a label. */
export function isFigure(text: string): boolean {
  if (isNumber(text) || isNoFigure(text)) return true;
  const [whole, number = "", unit] = STARTS_WITH_NUMBER.exec(text) ?? [];
  if (whole === undefined || text.length > 50 || /^\S+ (to|[-–]|and|or) /.test(text)) return false;
  return isAmount(number) && (/[$¢%]/.test(number) || unit !== undefined || whole.includes("/"));
}
