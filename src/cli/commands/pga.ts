import type { CommandDefinition } from "../context.ts";

export const pgaCommand: CommandDefinition = () => {};
