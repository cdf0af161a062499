import type { Setback, Text } from "../generated/wire";
import { boot } from "./boot";
import { words } from "./words";

export class Refusal extends Error {
  constructor(readonly setback: Setback) {
    super(setback.text.en);
  }
}

export const refusal = (text: Text): Refusal => new Refusal({ text, question: null });

export async function send(action: string, body: FormData | object): Promise<Response> {
  const isForm = body instanceof FormData;
  const response = await fetch(`${boot.links.lines}do/${action}/`, {
    method: "POST",
    headers: { "X-CSRFToken": boot.csrf, ...(isForm ? {} : { "Content-Type": "application/json" }) },
    body: isForm ? body : JSON.stringify(body),
  }).catch(() => {
    throw refusal(words.noLink);
  });
  if (response.status === 422) throw new Refusal(await response.json());
  if (response.redirected || response.status === 403) throw refusal(words.signedOut);
  if (!response.ok) throw refusal(words.serverFailed);
  return response;
}

export async function ask<Answer>(action: string, body: FormData | object): Promise<Answer> {
  return (await send(action, body)).json();
}

export function saveAs(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
