import { routes } from "./routes";

export function Item() {
  const page = routes.item.useQuerySignal("page");
  return (
    <>
      <h1>First item {routes.item.useLoaderData()}</h1>
      <button type="button" onClick={() => page.value++}>
        Page {page}
      </button>
    </>
  );
}
