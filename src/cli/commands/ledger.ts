import type { CommandDefinition } from "../context.ts";

export const ledgerCommand: CommandDefinition = () => {};
