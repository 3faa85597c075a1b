import * as Dialog from "@radix-ui/react-dialog";
import { createLayout, createRoute } from "preact-signpost";

const list = createLayout({
  routePattern: "/list",
  renderComponent: ({ children }) => (
    <>
      <h1>List</h1>
      <div style="height: 2000px" />
      <dialogRoutes.item.Link scroll={false}>Open</dialogRoutes.item.Link>
      {children}
    </>
  ),
});

const close = () => dialogRoutes.index.routeTo({}, { scroll: false });

export const dialogRoutes = {
  index: createRoute({ parent: list, routePattern: "/", renderComponent: () => null }),
  item: createRoute({
    parent: list,
    routePattern: "/item",
    title: "Item",
    renderComponent: () => (
      <Dialog.Root open onOpenChange={close}>
        <Dialog.Portal>
          <Dialog.Overlay />
          <Dialog.Content aria-describedby={undefined} style={{ position: "fixed", top: 0 }}>
            <Dialog.Title>Item</Dialog.Title>
            <input aria-label="Note" />
            <Dialog.Close>Close</Dialog.Close>
          </Dialog.Content>
        </Dialog.Portal>
      </Dialog.Root>
    ),
  }),
};
