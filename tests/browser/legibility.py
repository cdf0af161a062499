"""What makes a drawing hard to read, as the browser has laid it out."""

SMALLEST_PX = 10.9

_FLAWS = r"""(smallest) => {
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((it) => it.checkVisibility());
  const found = [];
  for (const drawing of shown(".apparatus, .centre-panel, .strip, .line-plan, .train-graph")) {
    const [texts, range] = [document.createTreeWalker(drawing, NodeFilter.SHOW_TEXT), new Range()];
    while (texts.nextNode()) {
      const { data, parentElement: holder } = texts.currentNode;
      if (!data.trim() || !holder.checkVisibility() || holder.closest(".unseen, .flap, svg")) continue;
      const px = parseFloat(getComputedStyle(holder).fontSize);
      if (px < smallest) found.push(`${data} is ${px.toFixed(1)} px`);
      range.selectNode(texts.currentNode);
      const plate = holder.closest(".enamel, .line-name, .train, .train-number");
      if (plate && !holder.matches(".train b") && range.getBoundingClientRect().width > plate.offsetWidth + 1)
        found.push(`${data} is wider than its plate`);
    }
  }
  const boxes = shown(".train, .train-number, .signal-button, .mark .tag, .train-graph .number rect")
    .map((it) => [it.ariaLabel ?? it.parentElement.textContent, it.getBoundingClientRect()]);
  boxes.forEach(([name, a], index) => {
    for (const [other, b] of boxes.slice(0, index)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 2 && down > 2) found.push(`${name} covers ${other}`);
    }
  });
  for (const frame of shown(".station-frame, .register, .centre-panel"))
    if (frame.scrollWidth > frame.clientWidth + 1) found.push(`${frame.className} scrolls sideways`);
  for (const rails of shown(".permanent-way"))
    if (!rails.getBoundingClientRect().height) found.push("the rails are not drawn");
  return [...new Set(found)];
}"""


def flaws(page):
    """Lettering that is too small or too wide for its plate, and things that cover each other."""
    return page.evaluate(_FLAWS, SMALLEST_PX)
