import { Duration, RemovalPolicy } from "aws-cdk-lib";
import { BlockPublicAccess, Bucket, BucketEncryption, HttpMethods } from "aws-cdk-lib/aws-s3";
import type { Construct } from "constructs";
import { EXPIRING_PREFIXES, PREFIXES } from "../functions/keys.ts";
import { acknowledge } from "./acknowledge.ts";

export interface BucketOptions {
  /** Pages that may post upload forms and read the answer. */
  uploadOrigins: string[];
  partialRetentionDays: number;
}

/** Raw WIM files may hold number plates, so they get the shortest life that S3 can give. */
const UPLOAD_DAYS = 1;

export function createBucket(scope: Construct, { uploadOrigins, partialRetentionDays }: BucketOptions): Bucket {
  const bucket = new Bucket(scope, "Data", {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    minimumTLSVersion: 1.2,
    removalPolicy: RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE,
    cors: [{ allowedOrigins: uploadOrigins, allowedMethods: [HttpMethods.POST], allowedHeaders: ["*"], maxAge: 3600 }],
    lifecycleRules: EXPIRING_PREFIXES.map((prefix) => ({
      prefix,
      expiration: Duration.days(prefix === PREFIXES.uploads ? UPLOAD_DAYS : partialRetentionDays),
    })),
  });
  // Or the bucket that outlives the stack would stop insisting on TLS.
  bucket.policy?.applyRemovalPolicy(RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE);
  acknowledge(bucket, { S1: "Only the stack's functions can read it, and the API logs each request with its user." });
  return bucket;
}
