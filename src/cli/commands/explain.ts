import type { CommandDefinition } from "../context.ts";

export const explainCommand: CommandDefinition = () => {};
