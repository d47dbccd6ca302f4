import { startOf } from "../../core/finding.ts";
import { allSettings, OWNERS, type Tree } from "../../edit/all-settings.ts";
import { guardUnchanged } from "../conflict.ts";
import { filled, listOf, oneOf, optional, prose, record, WrongRequest } from "../request.ts";
import { action, view } from "../route.ts";

const owner = { of: oneOf(OWNERS), advice: optional(filled), name: optional(filled) };
const DEEPEST = 12;

function treeAt(depth: number): (value: unknown, name: string) => Tree {
  return (value, name) => {
    if (typeof value === "string") return value;
    if (depth > DEEPEST) throw new WrongRequest(name, `at most ${DEEPEST} levels deep`);
    const pair = (each: unknown): [string, Tree] => {
      const [key, inner] = listOf((item) => item)(each, name);
      return [filled(key, name), treeAt(depth + 1)(inner, name)];
    };
    const { list, map } = record({ list: optional(listOf(treeAt(depth + 1))), map: optional(listOf(pair)) })(
      value,
      name,
    );
    return list ? { list } : { map: map ?? [] };
  };
}

/** A list of pairs is no message to show, so it is compared in a form of several lines. */
const versionOf = (tree: Tree): string => JSON.stringify(tree, null, 1);

export const ALL_SETTING_ROUTES = {
  "settings/all": view(owner, async (bookFolder, input) => {
    const { schema, tree } = allSettings(await bookFolder.book(), input);
    return { schema, tree, was: versionOf(tree) };
  }),

  "settings/save-all": action({ ...owner, was: prose, tree: treeAt(0) }, async (bookFolder, input) => {
    await bookFolder.change((book) => {
      const { tree, save } = allSettings(book, input);
      guardUnchanged("One of these settings", startOf(""), input.was, versionOf(tree));
      return save(input.tree);
    });
  }),
};
