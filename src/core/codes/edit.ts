export const EDIT_CODES = {
  "not-a-draft": ["error", "Only a draft can be changed."],
  "bad-status": ["error", "A filing cannot go from its status to the one asked for."],
  "cannot-edit": ["error", "The change cannot be made without disturbing something else, so it is left to the author."],
  "left-behind": [
    "warning",
    "A draft changes a figure, and one that seems to be its copy or its total stays as it was.",
  ],
  "typed-over": ["warning", "A figure is typed over the formula that made it a copy or a total."],
  "carried-date": [
    "warning",
    "A revised sheet still has a date, an edition, a docket or a statement of the sheet that it cancels.",
  ],
} as const;
