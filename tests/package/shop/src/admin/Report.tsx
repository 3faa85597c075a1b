import { ran } from "../api.ts";
import { Card } from "../parts/Card.tsx";
import { report } from "./routes.tsx";

ran("Report");

export function Report() {
  return <Card>{report.useLoaderData()}</Card>;
}
