/** The only requests that the app makes are for its own files. */
export async function ownFile(address: string): Promise<Blob> {
  const response = await fetch(address).catch(() => undefined);
  if (response?.ok) return response.blob();
  throw new Error("A part of the app could not be loaded. Check that its server is still running.");
}

export const ownText = async (name: string): Promise<string> => (await ownFile(name)).text();
