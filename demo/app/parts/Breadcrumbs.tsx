import type { VNode } from "preact";
import { useRouter } from "preact-signpost";
import { routes } from "../routes.tsx";

export function Breadcrumbs(): VNode | null {
  const crumbs = useRouter().matches.value.filter(({ meta }) => meta);
  if (!crumbs.length) return null;
  const lang = crumbs[0]?.meta?.lang;

  return (
    <nav class="crumbs" aria-label="Breadcrumbs">
      <ol>
        <li lang={lang}>
          <routes.home.Link>{lang === "de" ? "Startseite" : "Home"}</routes.home.Link>
        </li>
        {crumbs.map(({ href, meta }, index) => (
          <li key={href} lang={meta?.lang}>
            {index < crumbs.length - 1 ? <a href={href}>{meta?.crumb}</a> : meta?.crumb}
          </li>
        ))}
      </ol>
    </nav>
  );
}
