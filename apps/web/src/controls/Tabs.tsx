import { type KeyboardEvent, type ReactNode, useLayoutEffect, useRef } from "react";

interface TabsProps<T> {
  readonly label: string;
  readonly value: T;
  readonly options: readonly (T | { readonly value: T; readonly label: ReactNode })[];
  readonly onChange: (value: T) => void;
  readonly className?: string;
}

const STEPS = new Map([
  ["ArrowRight", 1],
  ["ArrowDown", 1],
  ["ArrowLeft", -1],
  ["ArrowUp", -1],
]);

/** One tab stop; the arrow keys move between the tabs. */
export function Tabs<T extends string>({
  label,
  value,
  options,
  onChange,
  className = "tabs",
}: TabsProps<T>): ReactNode {
  const tabs = options.map((option) => (typeof option === "object" ? option : { value: option, label: option }));
  const current = Math.max(
    0,
    tabs.findIndex((tab) => tab.value === value),
  );
  const list = useRef<HTMLDivElement>(null);
  // Where the tabs scroll, the selected one stays in sight, also when their room changes.
  useLayoutEffect(() => {
    const box = list.current as HTMLDivElement;
    const observer = new ResizeObserver(() => {
      const [outer, inner] = [box, box.children[current] ?? box].map((element) => element.getBoundingClientRect());
      box.scrollLeft += Math.min(inner.left - outer.left, Math.max(0, inner.right - outer.right));
    });
    observer.observe(box);
    if (box.children[current]) observer.observe(box.children[current]);
    return () => observer.disconnect();
  }, [current, tabs.length]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS.get(event.key);
    if (!step) return;
    event.preventDefault();
    const next = (current + step + tabs.length) % tabs.length;
    onChange(tabs[next].value);
    event.currentTarget.querySelectorAll("button")[next].focus();
  };
  return (
    <div ref={list} className={className} role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map((tab, i) => (
        <button
          key={tab.value}
          type="button"
          role="tab"
          aria-selected={tab.value === value}
          tabIndex={i === current ? 0 : -1}
          onClick={() => onChange(tab.value)}
        >
          {tab.label}
        </button>
      ))}
    </div>
  );
}
