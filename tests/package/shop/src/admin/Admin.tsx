import { ran } from "../api.ts";
import "./Admin.css";

ran("Admin");

export function Admin({ children }) {
  return <section>{children}</section>;
}
