import type { Setback, Text } from "../generated/wire";
import { text } from "../language";
import { boot } from "./boot";

export const NO_LINK = text("The server does not answer. Your work is still here.");
export const SERVER_FAILED = text("Something went wrong on the server. Your work is still here.");

export class Refusal extends Error {
  constructor(readonly setback: Setback) {
    super(setback.text.en);
  }
}

export const refusal = (text: Text): Refusal => new Refusal({ text, question: null, choices: null });

export async function send(action: string, body: FormData | object): Promise<Response> {
  const isForm = body instanceof FormData;
  const response = await fetch(`${boot.links.lines}do/${action}/`, {
    method: "POST",
    headers: { "X-CSRFToken": boot.csrf, ...(isForm ? {} : { "Content-Type": "application/json" }) },
    body: isForm ? body : JSON.stringify(body),
  }).catch(() => {
    throw refusal(NO_LINK);
  });
  if (response.status === 422) throw new Refusal(await response.json());
  if (response.redirected || response.status === 403)
    throw refusal(text("You are signed out. Sign in in a new tab, and then try again here."));
  if (!response.ok) throw refusal(SERVER_FAILED);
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
