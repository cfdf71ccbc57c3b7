/** The little of Deno's own API that the library uses. Under Node.js there is none. */
interface Runtime {
  permissions: { querySync(query: { name: "read"; path: URL }): { state: string } };
  stat(path: string | URL): Promise<{ isFile: boolean; size: number }>;
  readFile(path: string | URL): Promise<Uint8Array>;
}

export const DENO: Runtime | undefined = (globalThis as { Deno?: Runtime }).Deno;
