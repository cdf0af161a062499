/** The server's constants. Each has the generated literal as its type, so tsc fails if one drifts. */
import type * as Wire from "./generated/wire";

export const FULL_TURNS: Wire.FULL_TURNS = 10;
export const MAX_CLOCK_RATE: Wire.MAX_CLOCK_RATE = 60;
export const MAX_WORDS_LENGTH: Wire.MAX_WORDS_LENGTH = 400;
export const HEARTBEAT_S: Wire.HEARTBEAT_S = 2;
export const JOURNAL_LINES: Wire.JOURNAL_LINES = 60;
export const CLOSE_SIGNED_OUT: Wire.CLOSE_SIGNED_OUT = 4401;
export const CLOSE_NOT_ALLOWED: Wire.CLOSE_NOT_ALLOWED = 4403;
export const CLOSE_NOT_FOUND: Wire.CLOSE_NOT_FOUND = 4404;
