// Values a fund on a running service, from the .proto files alone:
//   node value.js HOST:PORT participants.csv study.toml
import { createReadStream, readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import loader from "@grpc/proto-loader";

const [address, participants, study] = process.argv.slice(2);
const { VALUATION_CA, VALUATION_TOKEN } = process.env;

const contract = loader.loadSync("valuation/v1/valuation.proto", {
  includeDirs: [fileURLToPath(new URL("../../proto", import.meta.url))],
  defaults: true,
});
const { ValuationService } = grpc.loadPackageDefinition(contract).valuation.v1;
const credentials = VALUATION_CA
  ? grpc.credentials.createSsl(readFileSync(VALUATION_CA))
  : grpc.credentials.createInsecure();
const metadata = new grpc.Metadata();
if (VALUATION_TOKEN) metadata.set("authorization", `Bearer ${VALUATION_TOKEN}`);

const call = new ValuationService(address, credentials).value(metadata);
call.on("data", ({ summary, participants }) => {
  if (summary) console.log(`reserve ${summary.reserve}\nbalance ${summary.balance}`);
  for (const person of participants) console.log(`${person.id} ${person.reserve}`);
});
call.on("error", (error) => {
  console.error(error.details);
  process.exitCode = error.code === grpc.status.INVALID_ARGUMENT ? 2 : 1;
});

call.write({ studyFile: { name: basename(study), content: readFileSync(study) } });
for await (const content of createReadStream(participants, { highWaterMark: 1 << 20 })) {
  call.write({ participantsFile: [{ name: basename(participants), content }] });
}
call.end();
