/** What YAML makes of text that looks harmless. Each trap is known by the line as typed. */
export interface Trap {
  line: RegExp;
  message: string;
  hint: string;
}

const QUOTE = "Put the whole value in double quotes.";
const VALUE = String.raw`(?:^\s*(?:- +)*[^#]*?: +|^\s*- +)`;

const TAB: Trap = {
  line: /^ *\t/,
  message: "This line is indented with a tab",
  hint: "Indent with spaces only, two for each level.",
};

export const BRACES: Trap = {
  line: new RegExp(`${VALUE}\\{\\{`),
  message: "A value that starts with {{ is not read as text",
  hint: "Put it in double quotes, or write | after the colon and the text on the lines below.",
};

export const ASTERISK: Trap = {
  line: new RegExp(`${VALUE}\\*`),
  message: "A value that starts with * is read as a link to another value",
  hint: QUOTE,
};

export const HASH: Trap = {
  line: /^ +#\S/,
  message: "Everything from the # on would be dropped as a comment",
  hint: "Put the whole value in double quotes. If it is a comment, leave a space after the #.",
};

/** Words after which `# 12` is a number, although the space makes it look like a comment. */
export const NUMBERED = /\b(advice|order|docket|case|schedule|sheet|rule|tariff|suite|box|route|meter|no\.?)$/i;

/** Matched against the comments above a value, which come without their first #. */
export const NO_BAR: Trap = {
  line: /^#* \S/m,
  message: "Without a | after this key, a heading below it is dropped as a comment and the lines run together",
  hint: "Write it like text: |",
};

export const AMPERSAND: Trap = {
  line: new RegExp(`${VALUE}&`),
  message: "A value that starts with & loses its first word",
  hint: QUOTE,
};

export const TAG: Trap = {
  line: new RegExp(`${VALUE}!`),
  message: "A value that starts with ! loses its first word",
  hint: QUOTE,
};

export const SECOND_DOCUMENT: Trap = {
  line: /^---/,
  message: "This line of dashes ends the file as far as YAML is concerned",
  hint: "Remove it, or indent it like the text that it belongs to. Each schedule has a file of its own.",
};

export const THOUSANDS: Trap = {
  line: /(?:^|[[{\s$(-])(?:\d{1,2},\d{3}|\d{3},0\d\d)(?!\d)/,
  message: "Inside brackets, the comma of a figure such as 1,000 splits it in two",
  hint: 'Put the figure in double quotes, as in ["1,000"]. If they are two items, leave a space after the comma.',
};

/** Tried in order on a line that YAML rejects. */
export const REJECTED: readonly Trap[] = [
  TAB,
  BRACES,
  ASTERISK,
  {
    line: /^\s*'[^']+'![^:]*:/,
    message: "A key that starts with a quoted schedule needs quotes of its own",
    hint: `Write it like "'G-1'!rate": $0.41250.`,
  },
  {
    line: /^(<{7}|={7}|>{7})/,
    message: "This is a conflict that git left in the file",
    hint: "Keep the right version of the lines, and remove the <<<<<<<, ======= and >>>>>>> lines.",
  },
  {
    line: /^\s*[\w.!-]+:[^\s/]/,
    message: "The colon after this key needs a space",
    hint: "Write it like rate: $0.41250.",
  },
  {
    line: /^\s*(?:- +)*[^:"'#]+: +[^"'|>[{].*:( |$)/,
    message: "A colon inside this value is read as the start of another key",
    hint: QUOTE,
  },
  AMPERSAND,
  TAG,
  {
    line: new RegExp(`${VALUE}(?:"[^"]*"|'[^']*') *[^\\s#:,\\]}]`),
    message: "This value goes on after its closing quote",
    hint: `Put the whole value in the other kind of quotes, as in '"Firm" service'.`,
  },
  {
    line: new RegExp(`${VALUE}"[^"]*\\\\`),
    message: "Inside double quotes, a backslash does not stand for itself",
    hint: "Use single quotes.",
  },
  { line: new RegExp(`${VALUE}[@\`%]`), message: "A value cannot start with this character", hint: QUOTE },
];
