// Stands for the libraries of an article's page. The build defines the text, 20 kB when gzipped.
import "./article.css";

declare const BULK: string;

export function typeset(text = ""): string {
  return `${text} ${BULK[text.length]}`;
}
