import type { CommandDefinition } from "../context.ts";

export const ratesCommand: CommandDefinition = () => {};
