.PHONY: proto proto-check
