/** One `{{…}}`, or a comment. */
export const CODE = String.raw`\{\{~?!--[\s\S]*?--~?\}\}|\{\{\{[^{}]*\}\}\}|\{\{(?:[^{}"]|"[^"\n]*")+\}\}`;

/** Each of them in a text, unless a backslash makes it plain text. */
export const CODES = new RegExp(String.raw`(?<!(?<!\\)\\\{?)(?:${CODE})`, "g");
