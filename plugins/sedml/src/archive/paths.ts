/**
 * A path in an archive, as its entries have it: with `/`, and without `.` and `..`. `from` is the file that names it.
 * Undefined for a path that is absolute or leads out of the archive.
 */
export function archivePath(path: string, from = ""): string | undefined {
  if (/^([\\/]|[a-z]:)/i.test(path)) return undefined;
  const parts = from.split("/").slice(0, -1);
  for (const part of path.split(/[\\/]/)) {
    if (part === "..") {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/").normalize("NFC");
}

/** The spellings that a location may stand for: as it is, and with its `%20` and the like read as in a URL. */
export function spellingsOf(location: string): string[] {
  try {
    return [...new Set([location, decodeURIComponent(location)])];
  } catch {
    return [location];
  }
}
