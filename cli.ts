/**
 * The `seqloc` command. Run it with `--help`.
 *
 * @module
 */
import { main } from "./lib/cli/main.ts";

await main();
