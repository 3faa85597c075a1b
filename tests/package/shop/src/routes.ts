import * as admin from "./admin/routes.tsx";
import * as items from "./items/routes.tsx";

export const routes = { items, admin };
