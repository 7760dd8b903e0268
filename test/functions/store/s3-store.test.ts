import { randomBytes } from "node:crypto";
import { GetObjectCommand, ListObjectsV2Command, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { mockClient } from "aws-sdk-client-mock";
import { afterAll, afterEach, describe, expect, it } from "vitest";
import { CLIENT_OPTIONS } from "../../../functions/aws/clients.ts";
import { createS3Store } from "../../../functions/store/s3-store.ts";
import { serve } from "../../aws/emulator/http.ts";
import { clientOptions } from "../../aws/emulator/index.ts";
import { createS3, s3Error } from "../../aws/emulator/s3.ts";
import { describeStore } from "./store-suite.ts";

const s3 = await createS3("data");
const server = await serve((request) => s3.answer(request));
const newClient = () => new S3Client({ ...CLIENT_OPTIONS, ...clientOptions(server.url) });
const client = newClient();
const store = createS3Store({ client, bucket: "data" });

const bytes = (text) => Buffer.from(text);
const textAt = async (key) => Buffer.from((await store.get(key)).body).toString();

/** Spoils the next `times` requests of one method. */
function spoil(method, times, fault) {
  let left = times;
  s3.fault = (request, pass) => (request.method === method && left-- > 0 ? fault(pass) : pass());
}
const cutAfter = (count) => async (pass) => ({ ...(await pass()), cutAfter: count });

afterEach(() => {
  s3.fault = undefined;
});
afterAll(() => {
  client.destroy();
  server.close();
});

describeStore("the S3 store", () => store);

describe("the S3 store on a bad network", () => {
  it.each([
    [409, "ConditionalRequestConflict"],
    [503, "SlowDown"],
  ])("writes after three answers of %i", async (status, code) => {
    spoil("PUT", 3, async () => s3Error(status, code));
    expect(await store.create(`busy/${status}`, bytes("one"))).toBe(true);
    expect(await textAt(`busy/${status}`)).toBe("one");
  });

  it("knows its own write when the answer was lost", async () => {
    spoil("PUT", 1, cutAfter(0));
    expect(await store.create("lost/mine", bytes("one"))).toBe(true);
    const { version } = await store.get("lost/mine");
    spoil("PUT", 1, cutAfter(0));
    expect(await store.replace("lost/mine", bytes("two"), version)).toBe(true);
  });

  it("does not take another's equal write for its own when the answer was lost", async () => {
    await store.create("lost/theirs", bytes("same"));
    spoil("PUT", 1, cutAfter(0));
    expect(await store.create("lost/theirs", bytes("same"))).toBe(false);
  });

  it("goes on from where a body was cut off", async () => {
    const body = randomBytes(300_000);
    await store.create("cut/twice", body);
    spoil("GET", 2, cutAfter(70_000));
    expect(body.equals((await store.get("cut/twice")).body)).toBe(true);
  });

  it("fails, and never gives part of a body, when every read is cut off", async () => {
    await store.create("cut/always", randomBytes(1000));
    spoil("GET", Infinity, cutAfter(10));
    await expect(store.get("cut/always")).rejects.toMatchObject({ code: "ECONNRESET" });
  });
});

describe("the S3 store, given answers that the emulator cannot give", () => {
  function mockedStore() {
    const mocked = newClient();
    return { mock: mockClient(mocked), store: createS3Store({ client: mocked, bucket: "data" }) };
  }
  const failure = (name, httpStatusCode) => Object.assign(new Error(name), { name, $metadata: { httpStatusCode } });

  it("takes neither a 403 nor a missing bucket for a missing key", async () => {
    const { mock, store } = mockedStore();
    mock.on(GetObjectCommand).rejectsOnce(failure("AccessDenied", 403)).rejectsOnce(failure("NoSuchBucket", 404));
    await expect(store.get("a")).rejects.toThrow("AccessDenied");
    await expect(store.get("a")).rejects.toThrow("NoSuchBucket");
  });

  it("loses to the writer that a 409 announced", async () => {
    const { mock, store } = mockedStore();
    mock
      .on(PutObjectCommand)
      .rejectsOnce(failure("ConditionalRequestConflict", 409))
      .rejectsOnce(failure("PreconditionFailed", 412));
    expect(await store.create("a", bytes("one"))).toBe(false);
  });

  it("replaces nothing when S3 says that the key has gone", async () => {
    const { mock, store } = mockedStore();
    mock.on(PutObjectCommand).rejects(failure("NoSuchKey", 404));
    expect(await store.replace("a", bytes("one"), '"old"')).toBe(false);
  });

  it("lists on past pages that S3 cut short, even empty ones", async () => {
    const { mock, store } = mockedStore();
    mock
      .on(ListObjectsV2Command, { ContinuationToken: undefined })
      .resolves({ Contents: [{ Key: "a/1" }], IsTruncated: true, NextContinuationToken: "second" })
      .on(ListObjectsV2Command, { ContinuationToken: "second" })
      .resolves({ IsTruncated: true, NextContinuationToken: "third" })
      .on(ListObjectsV2Command, { ContinuationToken: "third" })
      .resolves({ Contents: [{ Key: "a/2" }], IsTruncated: false });
    expect(await store.list("a/", { limit: 10 })).toEqual(["a/1", "a/2"]);
  });
});
