// Explains errors that come from characters which cannot be seen, or which look like others.

/** For text that was copied from a web page, a chat or a terminal. Empty if it shows no sign of that. */
export function pastedCharacterHint(text: string): string {
  let culprit = "";
  for (let at = 0; at < text.length && !culprit.length; at++) culprit = culpritAt(text, at);
  return culprit.length ? `there is a ${culprit} here: was it pasted from somewhere?` : "";
}

/** Each character of `text` is a byte of UTF-8. */
function culpritAt(text: string, at: i32): string {
  const isPunctuation = text.startsWith("\xe2\x80", at);
  const last = isPunctuation ? text.charCodeAt(at + 2) : 0;
  if (text.startsWith("\xc2\xa0", at) || last == 0xaf) return "non-breaking space";
  if (last == 0x8b) return "zero-width space";
  if (last >= 0x98 && last <= 0x9f) return "curly quote";
  return text.startsWith("\x1b[", at) ? "terminal's colour code" : "";
}

/** What to add to a message about `text`. */
export function hintAbout(text: string): string {
  const hint = text.includes("\r") ? "there is a carriage return here: is it from a CRLF line ending?" : pastedCharacterHint(text);
  return hint.length ? ` (${hint})` : "";
}
