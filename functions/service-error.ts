export type ServiceErrorCode = "UNAUTHENTICATED" | "FORBIDDEN" | "TOO_MANY_RUNS" | "STORE_ERROR";

/** A failure that is not the input's fault, and whose message is fit to show to the caller. */
export class ServiceError extends Error {
  override readonly name = "ServiceError";
  readonly code: ServiceErrorCode;

  constructor(code: ServiceErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
