// What the core's presenter says for both front ends. It arrives before the first text is read.
import type { Constants, MessageKey } from "sfumato";

export const shared: { constants?: Constants } = {};

export const message = (key: MessageKey): string => shared.constants?.messages[key] ?? "Working…";
