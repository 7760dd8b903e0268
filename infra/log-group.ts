import { Names, RemovalPolicy } from "aws-cdk-lib";
import { LogGroup } from "aws-cdk-lib/aws-logs";
import type { Construct } from "constructs";

export function createLogGroup(scope: Construct, name: string, retentionDays: number): LogGroup {
  return new LogGroup(scope, `${name}Logs`, {
    // Under this prefix, delivery from Step Functions and API Gateway does not fill the account's one log policy.
    logGroupName: `/aws/vendedlogs/${Names.uniqueResourceName(scope, { maxLength: 200 })}/${name.toLowerCase()}`,
    retention: retentionDays,
    removalPolicy: RemovalPolicy.DESTROY,
  });
}
