/** What the tool says in the address's fragment, which the browser sends to no server. */
export interface Launch {
  readonly token?: string;
  readonly pid?: number;
  /** The tool is starting a program, whose target will appear by itself. */
  readonly launching?: boolean;
}

export function parseLaunch(fragment: string): Launch {
  const values = new URLSearchParams(fragment.replace(/^#/, ""));
  const matching = (key: string, pattern: RegExp) => values.get(key)?.match(pattern)?.[0];
  const pid = matching("pid", /^[1-9]\d{0,9}$/);
  return {
    token: matching("token", /^[\da-f]+$/i),
    pid: pid === undefined ? undefined : Number(pid),
    launching: values.get("launching") === "1",
  };
}

export function formatLaunch({ token = "", pid, launching }: Launch): string {
  return `#token=${token}${pid === undefined ? "" : `&pid=${pid}`}${launching ? "&launching=1" : ""}`;
}
