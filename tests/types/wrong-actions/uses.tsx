// Each line that ends in a comment is an error, which must contain that text.
import { invalid, useAction } from "preact-signpost";
import * as z from "zod";

const validator = z.object({ title: z.string(), items: z.array(z.object({ name: z.string() })) });
const save = useAction({ validator, run() {} });
const remove = useAction({ run: (id: number) => id });
const signOut = useAction({ run() {} });

save.issueOf("titel"); // "title"
save.issueOf("items[0].nmae"); // "items.0.name"
save.values.value?.titel; // 'titel'
save.submit({ title: "a" }); // 'items'
remove.submit("1"); // 'number'
signOut.submit(1); // 'void'
invalid({ title: 1 }); // 'number'
useAction({ validator, run: ({ titel }) => titel }); // 'titel'
useAction({ validator, run() {}, queu: true }); // 'queu'
useAction({ run() {}, queu: true }); // 'queu'
useAction({ run() {}, reset: "yes" }); // 'string'
