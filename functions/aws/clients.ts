/**
 * The SDK's defaults give up on S3's 503 after three tries, before a new prefix has scaled, and wait for ever on a
 * connection that has gone quiet.
 */
export const CLIENT_OPTIONS = {
  maxAttempts: 8,
  requestHandler: { connectionTimeout: 5_000, socketTimeout: 60_000 },
};
