import { fileURLToPath } from "node:url";

/** The folder that make web wrote to. */
export const build = process.env.GOSPIRO_BUILD ?? fileURLToPath(new URL("../../build", import.meta.url));
