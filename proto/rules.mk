.PHONY: proto proto-baseline proto-check

PROTOC = $(BIN)/python -m grpc_tools.protoc --proto_path=proto proto/valuation/v1/*.proto

proto: $(READY)
	rm -f valuation/v1/*_pb2.py*
	$(PROTOC) --python_out=. --pyi_out=.

# Run at a release: what the baseline holds can never be taken back.
proto-baseline: $(READY)
	$(BIN)/buf build proto --exclude-source-info --output proto/baseline.binpb

proto-check: $(READY)
	$(BIN)/buf lint proto
	$(BIN)/buf format proto --diff --exit-code
	$(BIN)/buf breaking proto --against proto/baseline.binpb
	@fresh=$$(mktemp -d) && trap 'rm -r $$fresh' EXIT \
	&& $(PROTOC) --python_out=$$fresh --pyi_out=$$fresh \
	&& diff -rq -x __init__.py -x __pycache__ $$fresh/valuation/v1 valuation/v1 \
	|| { echo "The generated code is stale: run make proto." >&2; exit 1; }
