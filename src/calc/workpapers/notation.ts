import type { Quantity } from "./quantity.ts";

/** How a graph is written out: for people, or as a spreadsheet's formula. */
export interface Notation {
  /** The words for a quantity that stands by itself. Nothing has it written out in place. */
  term(quantity: Quantity): string | undefined;
  /** The arguments of a sum or an average. */
  list(terms: string[], quantities: readonly Quantity[]): string;
  spreadsheet: boolean;
}

const BINDING = { "+": 1, "-": 1, "*": 2, "/": 2 };
const TIGHT = 3;

/** The operation at the top of a quantity, down to the terms that stand by themselves. */
export function expressionOf(root: Quantity, notation: Notation): string {
  const { spreadsheet } = notation;
  const comma = spreadsheet ? "," : ", ";
  const call = (name: string, inside: string): string => `${spreadsheet ? name.toUpperCase() : name}(${inside})`;

  function operand(quantity: Quantity, binding: number): string {
    const term = notation.term(quantity);
    const [text, own] =
      term === undefined ? written(quantity) : [term, term.startsWith("-") && binding > 1 ? 0 : TIGHT];
    return own < binding ? `(${text})` : text;
  }

  function written({ operator, operands }: Quantity): [text: string, binding: number] {
    const [a, b, c] = operands as [Quantity, Quantity, Quantity];
    const all = (): string[] => operands.map((each) => operand(each, 0));
    switch (operator) {
      case "+":
      case "-":
      case "*":
      case "/": {
        const binding = BINDING[operator];
        const sign = spreadsheet ? operator : ` ${operator === "*" ? "×" : operator} `;
        return [operand(a, binding) + sign + operand(b, operator === "+" ? binding : binding + 0.5), binding];
      }
      case "ratio":
        return spreadsheet
          ? [`IF(${operand(b, 0)}=0,0,${operand(a, 2)}/${operand(b, TIGHT)})`, TIGHT]
          : [`${operand(a, 2)} / ${operand(b, TIGHT)}`, 2];
      case "negate":
        return [`-${operand(a, 2)}`, 1];
      case "if":
        return [
          call("if", [`${operand(a, 0)}${spreadsheet ? ">0" : " > 0"}`, operand(b, 0), operand(c, 0)].join(comma)),
          TIGHT,
        ];
      case "sum":
      case "average":
        return [call(operator, notation.list(all(), operands)), TIGHT];
      case "same":
      case undefined: {
        const term = notation.term(a);
        return term === undefined ? written(a) : [term, TIGHT];
      }
      default:
        return [call(operator, all().join(comma)), TIGHT];
    }
  }
  return written(root)[0];
}
