import { refuse } from "../core/finding.ts";
import { about, record, required, type Shape, scalar, text } from "../files/yaml/shape.ts";

/** People sort a package by this word in a file's name. */
const publicName: Shape<string> = scalar("a file's name", (typed, place) =>
  typed === "" || /confidential/i.test(typed)
    ? refuse(
        "bad-value",
        place,
        `The public workpapers cannot be named "${typed}"`,
        "Use a name such as workpapers-redacted.",
      )
    : typed,
);

/** How a commission wants the two versions of confidential workpapers named and marked. */
export const confidentialStyleShape = record("confidential", {
  file: about("The name of the confidential version, in the package's folder confidential.", required(text)),
  public_file: required(publicName),
  mark: about("At the head and foot of each of its pages.", required(text)),
  public_mark: required(text),
  placeholder: about("What the public version shows for a figure or name.", required(text)),
  citation: about("The rule that asks for the legal basis.", text),
});
