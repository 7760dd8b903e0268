import type { Json, Resource, Template } from "./template.ts";

export interface Call {
  /** The function that signed the request. */
  caller: string;
  action: string;
  resource: string;
}

function matches(patterns: string | string[], value: string): boolean {
  const escaped = [patterns]
    .flat()
    .map((pattern) => pattern.replace(/[.+?^${}()|[\]\\]/g, "\\$&").replaceAll("*", ".*"));
  return new RegExp(`^(${escaped.join("|")})$`).test(value);
}

/** Every statement attached to the role of a function or a state machine. */
export function statementsOf(template: Template, { properties }: Resource): Json[] {
  const role = template.all("IAM::Role").find(({ arn }) => arn === (properties.Role ?? properties.RoleArn));
  return template
    .all("IAM::Policy")
    .filter((policy) => policy.properties.Roles.includes(role?.ref))
    .flatMap((policy) => policy.properties.PolicyDocument.Statement);
}

/** IAM's rule for plain Allow statements. Anything subtler is refused, so that it cannot pass unread. */
export function allows(statements: Json[], action: string, resource: string): boolean {
  return statements.some(({ Effect, Action, Resource, Sid: _, ...rest }) => {
    if (Effect !== "Allow" || Object.keys(rest).length > 0) throw new Error("the emulator reads only plain Allows");
    return matches(Action, action) && matches(Resource, resource);
  });
}
