import { Images } from "../processes/images";
import { IS_HOSTED } from "../system/hosted";

/** What to add to "command not found" in a sandbox, for a program that its embedder could have loaded. */
export function extrasHint(name: string): string {
  if (!IS_HOSTED || !isDefined(UTILITIES) || Images.substitutes) return "";
  const isOwnExtra = name == "git" || name == "node" || name == "yq" || name == "awk" || name == "jq" || name == "curl";
  const extra = isOwnExtra ? name : name == "sqlite3" ? "sqlite" : name == "tar" || name == "gzip" ? "archives" : "";
  return extra.length > 0 ? " (wabash/extras/" + extra + " provides it)" : "";
}
