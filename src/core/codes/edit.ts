export const EDIT_CODES = {
  "not-a-draft": ["error", "Only a draft can be changed."],
  "bad-status": ["error", "A filing cannot go from its status to the one asked for."],
  "cannot-edit": ["error", "The change cannot be made without disturbing something else, so it is left to the author."],
} as const;
