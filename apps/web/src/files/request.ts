/** What the server has said of itself in the page. */
export function metaOf(name: string): string | undefined {
  return document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content;
}

const STILL_WORKS = "File > Save as still works";

/** Asks the server that the page came from. Rejects with a sentence for the user. */
export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  const response = await fetch(path, init).catch(() => {
    throw new Error(`the server does not answer: hypetri open may have ended. ${STILL_WORKS}`);
  });
  if (response.ok) return response;
  if (response.status === 403) {
    throw new Error(
      `hypetri open has been started anew: open the address that it printed to go on there. ${STILL_WORKS}`,
    );
  }
  // An answer to HEAD has no text.
  throw new Error(
    (await response.text()) || `the server cannot read the file (status ${response.status}). ${STILL_WORKS}`,
  );
}
