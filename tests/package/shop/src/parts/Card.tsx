import { ran } from "../api.ts";
import "./Card.css";

ran("Card");

export function Card({ children }) {
  return <h1 class="card">{children}</h1>;
}
