"""The gRPC service, its jobs and its client."""
