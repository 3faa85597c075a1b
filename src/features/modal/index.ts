export { createModal, useModal } from "./create-modal.js";
export type { ModalOptions } from "./frame.js";
