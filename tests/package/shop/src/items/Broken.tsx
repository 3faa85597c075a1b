export const Broken = JSON.parse("not JSON");
