import { Validations } from "aws-cdk-lib";
import type { Construct } from "constructs";

/** Exceptions to cdk-nag's AwsSolutions rules, each with its reason. They hold in any app that uses the construct. */
export function acknowledge(scope: Construct, reasons: Record<string, string>): void {
  for (const [rule, reason] of Object.entries(reasons)) {
    Validations.of(scope).acknowledge({ id: `AwsSolutions-${rule}`, reason });
  }
}
