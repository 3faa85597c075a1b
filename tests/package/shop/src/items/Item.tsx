import { ran } from "../api.ts";
import { Card } from "../parts/Card.tsx";
import "./Item.css";
import { item } from "./routes.tsx";

ran("Item");

export function Item() {
  return <Card>{item.useLoaderData()}</Card>;
}
