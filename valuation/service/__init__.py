"""The gRPC service and its client. It only translates: the work is that of `valuation.api`."""
