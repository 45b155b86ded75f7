// The catalogue as one searchable HTML page.

import type { Example } from "./examples.ts";

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character: string): string => `&#${character.charCodeAt(0)};`);
}

function section([{ name, keys, rule, jls, files }, output]: readonly [Example, string]): string {
  const sources = [...files].map(
    ([path, text]: [string, string]): string => `<h3>${escaped(path)}</h3><pre>${escaped(text)}</pre>`,
  );
  return `<section id="${escaped(name)}">
<h2>${escaped(keys.join(", "))}</h2>
<p>${escaped(rule)}${jls === null ? "" : ` (JLS ${escaped(jls)})`}</p>
<div><div>${sources.join("")}</div><div><h3>cortado says</h3><pre><samp>${escaped(output)}</samp></pre></div></div>
</section>`;
}

export function cataloguePage(results: readonly (readonly [Example, string])[]): string {
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>cortado's diagnostics</title>
<style>
:root { color-scheme: light dark; font-family: system-ui, sans-serif }
body { max-width: 80rem; margin: auto; padding: 1rem }
header { position: sticky; top: 0; padding: .5rem 0; background: Canvas }
input { font: inherit; padding: .4rem; width: min(30rem, 70%) }
h2 { font: bold 1.1rem ui-monospace, monospace; margin-top: 2rem; overflow-wrap: anywhere }
h3 { font-size: .85rem; margin: .5rem 0 0 }
section > div { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(28rem, 100%), 1fr)); gap: 1rem }
pre { background: #8882; padding: .6rem; margin: .3rem 0; overflow-x: auto }
</style>
<h1>cortado's diagnostics</h1>
<header><input type="search" aria-label="Search" placeholder="Search keys, rules, code and messages"> <output>${results.length} examples</output></header>
${results.map(section).join("\n")}
<script>
document.querySelector("input").addEventListener("input", (event) => {
  const words = event.target.value.toLowerCase().split(/\\s+/);
  for (const section of document.querySelectorAll("section")) {
    const text = section.textContent.toLowerCase();
    section.hidden = !words.every((word) => text.includes(word));
  }
  document.querySelector("output").value = document.querySelectorAll("section:not([hidden])").length + " examples";
});
</script></html>
`;
}
