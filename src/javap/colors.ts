// Colours a listing for a terminal.

const RESET: string = "\x1b[0m";
const GREY: string = "\x1b[90m";
const YELLOW: string = "\x1b[33m";
const CYAN: string = "\x1b[36m";
const BLUE: string = "\x1b[34m";
const BOLD: string = "\x1b[1m";

const INSTRUCTION: RegExp = /^( +\d+:)( [a-z]\w*)/;
const POOL_ENTRY: RegExp = /^( +#\d+)( = \w+)/;
const HEADING: RegExp = /^ *[A-Z][\w ]*:/;
const DECLARATION: RegExp = /^(?: {2})?[^ }{].*[;{]$|^(?:\w+ )*(?:class|interface|module) /;
const KEYWORD: RegExp =
  /(?<![\w.$])(?:public|protected|private|static|final|abstract|synchronized|native|volatile|transient|default|class|interface|module|extends|implements|throws)(?= )/g;

function colorCode(code: string): string {
  const parts = INSTRUCTION.exec(code) ?? POOL_ENTRY.exec(code);
  if (parts !== null) return YELLOW + parts[1] + CYAN + parts[2] + RESET + code.slice(parts[0].length);
  if (HEADING.test(code)) return code.replace(HEADING, `${BOLD}$&${RESET}`);
  return DECLARATION.test(code) ? code.replace(KEYWORD, `${BLUE}$&${RESET}`) : code;
}

function colorLine(line: string): string {
  // Names in a class file are anyone's text, and must not steer the terminal.
  const text = line.replace(/\p{Cc}/gu, "?");
  const comment = / = Utf8 /.test(text) ? -1 : text.indexOf(" // ");
  return comment < 0 ? colorCode(text) : colorCode(text.slice(0, comment)) + GREY + text.slice(comment) + RESET;
}

export function colorize(listing: string): string {
  return listing.split("\n").map(colorLine).join("\n");
}
