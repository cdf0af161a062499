import type { ComponentChildren } from "preact";
import { useKeyboardScroll } from "../controls/useKeyboardScroll";

interface Props {
  name: string;
  title: string;
  count?: number;
  /** A link at the end of the heading's line. */
  beside?: ComponentChildren;
  children: ComponentChildren;
}

/** A titled card. When it is overfull it scrolls by itself, so that the page never has to. */
export function Panel({ name, title, count, beside, children }: Props) {
  return (
    <section class={`panel ${name}`} aria-label={title}>
      <h2>
        {title}
        {!!count && <span class="count">{count}</span>}
      </h2>
      {beside}
      <div class="panel-body" ref={useKeyboardScroll<HTMLDivElement>()}>
        {children}
      </div>
    </section>
  );
}
